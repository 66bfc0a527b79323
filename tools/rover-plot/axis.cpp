#include "rover-plot/axis.hpp"

#include "core/text.hpp"
#include "core/unicode.hpp"

namespace rover::plot {
namespace {

/// Counts through ... 0.5, 1, 2, 5, 10 ...
class RoundStep {
 public:
  explicit RoundStep(double at_least)
      : exponent_(static_cast<int>(std::floor(std::log10(at_least)))) {
    while (size() < at_least) grow();
  }

  void grow() {
    if (digit_ == 5) ++exponent_;
    digit_ = digit_ == 1 ? 2 : (digit_ == 2 ? 5 : 1);
  }

  double size() const { return times(1); }

  /// Dividing gives 0.3, where multiplying by 0.1 does not.
  double times(double count) const {
    const double power = std::pow(10.0, std::abs(exponent_));
    return exponent_ < 0 ? count * digit_ / power : count * digit_ * power;
  }

  std::vector<Tick> ticks_in(const Range& range) const {
    constexpr double slack = 1e-6;  // a tick on the very end counts
    std::vector<Tick> ticks;
    const auto last = static_cast<std::int64_t>(std::floor(range.high / size() + slack));
    for (auto count = static_cast<std::int64_t>(std::ceil(range.low / size() - slack));
         count <= last; ++count) {
      const double value = times(static_cast<double>(count));
      ticks.push_back({value, label(value)});
    }
    return ticks;
  }

 private:
  std::string label(double value) const {
    constexpr int most_zeros = 8;
    if (std::abs(exponent_) > most_zeros) return fmt::format("{:.14g}", value);
    return fmt::format("{:.{}f}", value, std::max(0, -exponent_));
  }

  int exponent_;
  int digit_ = 1;
};

}  // namespace

std::size_t Axis::widest_label() const {
  std::size_t widest = 0;
  for (const Tick& tick : ticks) widest = std::max(widest, display_width(tick.label));
  return widest;
}

Range widened(const Range& range, double span) {
  if (range.span() >= span) return range;
  return {range.middle() - span / 2, range.middle() + span / 2};
}

Range divisible(Range range) {
  constexpr double finest_share = 1e-12;  // a double has few digits beyond
  constexpr double finest = 1e-290;
  if (range.is_empty()) return {0, 1};
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  if (range.span() == 0) range = widened(range, size == 0 ? 2 : size / 5);
  return widened(range, std::max(size * finest_share, finest));
}

Axis round_axis(const Range& range, double length, double spacing, double per_character,
                double least_step) {
  RoundStep step(std::max(range.span() * spacing / std::max(length, spacing), least_step));
  for (;; step.grow()) {
    Axis axis{range, step.ticks_in(range)};
    const double needed = spacing + per_character * static_cast<double>(axis.widest_label());
    if (axis.ticks.size() <= 1 || step.size() / range.span() * length >= needed) return axis;
  }
}

Axis axis_on_rows(const Range& range, std::size_t rows) {
  const auto height = static_cast<double>(rows);
  const std::size_t most_rows_a_tick = std::clamp<std::size_t>(rows / 2, 1, 6);
  std::optional<Axis> tightest;
  for (std::size_t rows_a_tick = std::min<std::size_t>(2, most_rows_a_tick);
       rows_a_tick <= most_rows_a_tick; ++rows_a_tick) {
    const auto share = static_cast<double>(rows_a_tick);
    for (RoundStep step(range.span() / height * share);; step.grow()) {
      const double row = step.size() / share;
      const double lowest = std::round(range.low / row);
      const double spare = height - (std::round(range.high / row) - lowest + 1);
      if (spare < 0) continue;
      const double bottom = (lowest - std::floor(spare / 2) - 0.5) * row;
      const Range whole{bottom, bottom + height * row};
      if (!tightest || whole.span() < tightest->range.span())
        tightest = Axis{whole, step.ticks_in(whole)};
      break;
    }
  }
  return *tightest;
}

Axis axis_of_levels(const std::vector<std::string>& levels) {
  Axis axis{{-0.5, static_cast<double>(levels.size()) - 0.5}, {}};
  for (const std::string& level : levels)
    axis.ticks.push_back({static_cast<double>(axis.ticks.size()), level});
  return axis;
}

}  // namespace rover::plot
