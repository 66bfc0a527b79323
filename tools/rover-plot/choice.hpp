// Which series are drawn, and which of them share a panel.
#pragma once

#include "rover-plot/collector.hpp"

namespace rover::plot {

using SeriesGroup = std::vector<const Series*>;

struct Choice {
  std::vector<SeriesGroup> panels;
  std::size_t passed_over = 0;  ///< numbers that change too, for which there was no room
};

/// All that were named, or else a few of the numbers that change.
Choice choose_series(const Collector& collector);

}  // namespace rover::plot
