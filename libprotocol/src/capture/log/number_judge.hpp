// Which of the spellings of a run is meant: hex, decimal, binary, or hex with extended signs.
#pragma once

#include "capture/log/line_decision.hpp"
#include "capture/log/radix.hpp"

namespace rover {

class NumberJudge {
 public:
  NumberJudge(CaptureSink& sink, RadixEvidence& radix, bool sends)
      : sink_(sink), radix_(radix), sends_(sends) {}

  void learn(const Spelling& spelling, Direction direction);

  /// Sets the bytes of the decision's run, or its problem.
  void judge(const LineReading& reading, const Spelling& spelling, LineDecision& decision) const;

  /// Whether all pairs of digits from here on are hex.
  bool is_settled() const { return !has_signs_ && radix_.radix(false) == Radix::hex; }

 private:
  void read_decimal(const Spelling& spelling, LineDecision& decision) const;
  void explain_not_hex(const Spelling& spelling, Direction direction, LineDecision& decision) const;
  void read_binary(const Spelling& spelling, Direction direction, LineDecision& decision) const;
  void read_signs(const Spelling& spelling, Direction direction, LineDecision& decision) const;
  bool is_surely_hex(const LineReading& reading, const Spelling& spelling, Run run) const;
  void doubt_radix(const LineReading& reading, const Spelling& spelling,
                   LineDecision& decision) const;

  CaptureSink& sink_;
  RadixEvidence& radix_;
  bool sends_;
  bool has_signs_ = false;       ///< a byte has come with its sign extended
  bool has_lone_bytes_ = false;  ///< a line has had just one
};

}  // namespace rover
