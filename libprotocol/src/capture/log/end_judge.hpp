// Whether the suspects at the ends of a run are bytes.
#pragma once

#include "capture/log/line_decision.hpp"
#include "capture/log/radix.hpp"

namespace rover {

class EndJudge {
 public:
  EndJudge(CaptureSink& sink, const RadixEvidence& radix) : sink_(sink), radix_(radix) {}

  /// Returns the numbers that are bytes whatever the decision will be.
  Run learn(const LineReading& reading);

  /// Sets the decision's run, or its problem.
  void judge(const LineReading& reading, LineDecision& decision) const;

  /// Whether a number that is written as the bytes are could be left out of a later line.
  bool may_drop_lookalikes() const {
    return heads_.may_be_everywhere() || tails_.may_be_everywhere();
  }

 private:
  enum class Part { whole, trimmed, unknown };

  /// What the lines have shown about the numbers at one end of their bytes.
  struct Column {
    std::size_t dropped = 0;  ///< lines that are whole frames only without them
    std::size_t kept = 0;     ///< and only with them
    bool has_gaps = false;    ///< some line has no such number
    std::size_t rises = 0;
    bool has_jumped = false;
    std::optional<std::uint64_t> last;

    void follow(Run suspects, Run data);

    /// Whether they have risen as a clock or a counter does.
    bool counts() const { return rises >= 2; }
    bool may_be_everywhere() const { return dropped != 0 && kept == 0 && !has_gaps; }
  };

  void learn_first_group(Run run);
  void learn_offset(const LineReading& reading);
  FrameEvidence fit_of(const Spelling& spelling, Direction direction) const;
  Part part_by_frames(const LineReading& reading) const;

  /// The fit of the whole run, and the part that frames choose.
  struct Trial {
    FrameEvidence whole;
    Part by_frames;
  };
  Part choose(const LineReading& reading, LineDecision& decision) const;
  Part choose_for_offset(const LineReading& reading, Trial trial, LineDecision& decision) const;
  Part choose_for_either_end(const LineReading& reading, Trial trial, LineDecision& decision) const;
  Part choose_for_lookalike(const LineReading& reading, Trial trial, LineDecision& decision) const;
  Part choose_for_odd_number(const LineReading& reading, Trial trial, LineDecision& decision) const;

  CaptureSink& sink_;
  const RadixEvidence& radix_;
  Column heads_;
  Column tails_;
  std::optional<std::uint64_t> next_offset_;
  bool has_offsets_ = false;
};

}  // namespace rover
