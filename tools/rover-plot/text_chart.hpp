#pragma once

#include "common/print/screen.hpp"
#include "common/print/table.hpp"
#include "rover-plot/chart.hpp"

namespace rover::plot {

/// A picture for a terminal, in no more than this size. `status` goes beside the title.
std::vector<std::string> chart_as_text(const Chart& chart, std::string_view status, ScreenSize size,
                                       const Palette& palette);

}  // namespace rover::plot
