// Records on standard input, which are written to the devices: a dump to restore, or to copy.
#pragma once

#include "common/cli/input.hpp"
#include "rover-reg/task.hpp"

namespace rover {

struct Dump {
  Record record;
  std::uint64_t line;
};

/// Reads JSON or CSV to its end. `tables` have the registers that it may name. Throws JobFailure.
std::vector<Dump> read_dumps(Console& console, Input& input,
                             const std::vector<const Protocol*>& tables);

/// A record, and the node that gets it.
struct Delivery {
  const Dump* dump;
  Node node;
};

/// Records of one device are copied to all of `nodes`. Of records of several devices, `nodes` picks
/// some. Without `nodes`, each goes to its own device. Throws JobFailure or UsageError.
std::vector<Delivery> address_dumps(const std::vector<Dump>& dumps, const ProtocolSchema& protocol,
                                    const std::vector<Node>& nodes);

/// What a record will write.
struct Restoration {
  Task task;
  std::map<std::string, Words> skipped{};  ///< by the reason
};

/// Checks every name and value. Throws JobFailure.
Restoration plan_restoration(Tables& tables, const Device& device, const Dump& dump);

/// Says what it skips. Throws JobFailure.
void restore(Client& client, Restoration restoration);

}  // namespace rover
