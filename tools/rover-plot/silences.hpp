#pragma once

#include <array>
#include <optional>

namespace rover::plot {

/// Tells a link that fell silent from a sensor that is slow.
class Silences {
 public:
  /// Takes the time of the next value, in seconds.
  bool one_ends_at(double time);

 private:
  /// So many of the longest pauses may have been silences themselves, and set no standard.
  static constexpr std::size_t outliers = 2;

  void remember(double pause) { pauses_[count_++ % pauses_.size()] = pause; }
  bool is_usual(double pause) const;

  std::optional<double> last_time_;
  std::array<double, 32> pauses_{};
  std::size_t count_ = 0;
};

}  // namespace rover::plot
