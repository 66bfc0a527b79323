#pragma once

#include <deque>
#include <string>

namespace rover {

/// A character for each of the last `count` numbers, from the lowest to the highest of them. A
/// constant is at half height, and NaN is a space.
std::string sparkline(const std::deque<double>& numbers, std::size_t count);

/// What its lowest and highest stand for: "-2 to 7.5", or "steady".
std::string sparkline_extremes(const std::deque<double>& numbers, std::size_t count);

}  // namespace rover
