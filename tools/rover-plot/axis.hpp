// Where an axis ends, and its round ticks.
#pragma once

#include <string>

#include "rover-plot/trace.hpp"

namespace rover::plot {

struct Tick {
  double value = 0;
  std::string label;

  bool operator==(const Tick&) const = default;
};

struct Axis {
  Range range;
  std::vector<Tick> ticks;

  std::size_t widest_label() const;
};

/// `range`, made wide enough to divide: that of a constant, or of nothing, is not.
Range divisible(Range range);

/// The same range about its middle, with at least this span.
Range widened(const Range& range, double span);

/// Ticks at multiples of 1, 2 or 5 times a power of ten: as many as there is `length` for, if each
/// takes `spacing`, and `per_character` more for each character of its label.
Axis round_axis(const Range& range, double length, double spacing, double per_character = 0,
                double least_step = 0);

/// An axis that holds `range`, and has each tick exactly in the middle of one of `rows`.
Axis axis_on_rows(const Range& range, std::size_t rows);

/// A tick for each name, at 0, 1 and so on.
Axis axis_of_levels(const std::vector<std::string>& levels);

}  // namespace rover::plot
