// Putting neighbouring registers into few requests.
#pragma once

#include "registers/register_frames.hpp"

namespace rover {

/// The reads that cover `wanted`. One passes over other addresses only if readable registers
/// fill them all, since a device may refuse any that it does not have.
/// Throws UsageError for a register that no request can hold.
std::vector<Transfer> plan_reads(const RegisterFrames& frames, Node node,
                                 std::vector<const Register*> wanted);

struct Assignment {
  const Register* target;
  Bytes bytes;
};

/// A write, and the assignments that it carries out.
struct PlannedWrite {
  Transfer transfer;
  std::vector<Assignment> assignments;
};

/// Keeps their order. It joins only those that follow each other without a gap, and never one that
/// changes the link. Throws UsageError as plan_reads() does.
std::vector<PlannedWrite> plan_writes(const RegisterFrames& frames, Node node,
                                      const std::vector<Assignment>& assignments);

}  // namespace rover
