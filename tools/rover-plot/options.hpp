#pragma once

#include "common/cli/protocol_options.hpp"
#include "rover-plot/collector.hpp"

namespace rover::plot {

struct PlotOptions {
  enum class Format { svg, text };

  ProtocolOptions protocol;
  Wanted wanted;
  Format format = Format::svg;
  bool may_be_live = false;
  Span last_span = Span::whole;  ///< of the picture that stays
  Words files;
};

PlotOptions read_plot_options(Console& console, int argc, char** argv);

}  // namespace rover::plot
