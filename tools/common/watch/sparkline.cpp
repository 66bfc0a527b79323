#include "common/watch/sparkline.hpp"

#include <cmath>

#include "core/text.hpp"

namespace rover {
namespace {

std::size_t first_shown(const std::deque<double>& numbers, std::size_t count) {
  return numbers.size() - std::min(numbers.size(), count);
}

/// Both are NaN if there is no number.
std::pair<double, double> extremes_of(const std::deque<double>& numbers, std::size_t count) {
  double low = NAN;
  double high = NAN;
  for (std::size_t at = first_shown(numbers, count); at < numbers.size(); ++at) {
    low = std::fmin(low, numbers[at]);
    high = std::fmax(high, numbers[at]);
  }
  return {low, high};
}

}  // namespace

std::string sparkline(const std::deque<double>& numbers, std::size_t count) {
  constexpr std::array<std::string_view, 8> blocks{"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  const auto [low, high] = extremes_of(numbers, count);
  std::string line;
  for (std::size_t at = first_shown(numbers, count); at < numbers.size(); ++at) {
    // Halves cannot overflow.
    const double share = (numbers[at] / 2 - low / 2) / (high / 2 - low / 2);
    const auto block = std::isnan(share) ? 3 : std::lround(share * (blocks.size() - 1));
    line += std::isnan(numbers[at]) ? " " : blocks.at(static_cast<std::size_t>(block));
  }
  return line;
}

std::string sparkline_extremes(const std::deque<double>& numbers, std::size_t count) {
  const auto [low, high] = extremes_of(numbers, count);
  if (std::isnan(low)) return "";
  if (low == high) return "steady";
  // Four digits of the distance between them, and every whole digit.
  const double size = std::max(std::abs(low), std::abs(high));
  const double digits = std::max(std::log10(size / (high - low)) + 4, std::log10(size) + 1);
  const int precision = size < 1e15 ? static_cast<int>(std::clamp(digits, 4.0, 15.0)) : 6;
  return fmt::format("{0:.{2}g} to {1:.{2}g}", low, high, precision);
}

}  // namespace rover
