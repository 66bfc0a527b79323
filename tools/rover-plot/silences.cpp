#include "rover-plot/silences.hpp"

#include <algorithm>

namespace rover::plot {

bool Silences::one_ends_at(double time) {
  constexpr double shortest_silence = 0.25;
  constexpr double assumed_at_first = 0.5;  // a link often begins with a burst of what was waiting
  const double pause = time - last_time_.value_or(time);
  last_time_ = time;
  if (pause <= 0) return false;  // the frames of one read have one time
  while (count_ <= outliers) remember(std::max(pause, assumed_at_first));
  const bool is_silence = pause > shortest_silence && !is_usual(pause);
  remember(pause);
  return is_silence;
}

bool Silences::is_usual(double pause) const {
  constexpr double times_the_usual = 10;
  std::size_t alike = 0;
  for (const double earlier : pauses_) {
    if (earlier * times_the_usual >= pause && ++alike > outliers) return true;
  }
  return false;
}

}  // namespace rover::plot
