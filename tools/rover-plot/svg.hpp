#pragma once

#include "rover-plot/chart.hpp"

namespace rover::plot {

/// A whole SVG document.
std::string chart_as_svg(const Chart& chart);

}  // namespace rover::plot
