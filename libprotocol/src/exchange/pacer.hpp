#pragma once

#include "exchange/frame_source.hpp"

namespace rover {

struct Pacing {
  Duration interval{};
  bool replay = false;
  double speed = 1;

  bool is_timed() const { return replay || interval != Duration::zero(); }
};

/// Says when each frame is due. Times are counted from a fixed start, so that lateness does not
/// add up.
class Pacer {
 public:
  explicit Pacer(Pacing pacing) : pacing_(pacing) {}

  Instant due(const Outgoing& frame) const {
    if (!pacing_.replay) return next_slot_;
    if (starts_over(frame)) return {};
    return replay_start_ + from_seconds(static_cast<double>(frame.time_us - first_time_us_) /
                                        std::micro::den / pacing_.speed);
  }

  void sent(const Outgoing& frame, Instant now) {
    next_slot_ = (now - next_slot_ < pacing_.interval / 2 ? next_slot_ : now) + pacing_.interval;
    if (starts_over(frame)) {
      replay_start_ = now;
      first_time_us_ = frame.time_us;
    }
    last_time_us_ = frame.time_us;
  }

  /// After a pause, so that what fell due in it does not go all at once.
  void restart() { replay_start_ = never; }

 private:
  bool starts_over(const Outgoing& frame) const {
    return replay_start_ == never || frame.time_us < last_time_us_;
  }

  Pacing pacing_;
  Instant next_slot_{};
  Instant replay_start_ = never;
  std::int64_t first_time_us_ = 0;
  std::int64_t last_time_us_ = 0;
};

}  // namespace rover
