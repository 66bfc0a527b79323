// What a picture shows, whatever it is drawn with. All its text is safe on a terminal.
#pragma once

#include "rover-plot/axis.hpp"
#include "rover-plot/collector.hpp"

namespace rover::plot {

struct Curve {
  enum class Style { line, steps, dots };

  std::string label;
  std::string latest;
  Style style = Style::line;
  Points points{};
};

struct Panel {
  std::string unit;
  std::vector<Curve> curves{};
  Range range{};
  std::vector<std::string> levels{};  ///< of steps, from the bottom up
};

struct Chart {
  std::string title;
  std::string x_title;
  Range x_range;
  double least_x_step = 0;

  /// For a map: how much of y is as long as 1 of x.
  std::optional<double> y_per_x;

  std::vector<Panel> panels;

  /// What the picture leaves out, or has doubts about.
  std::vector<std::string> caveats;
  bool has_too_many_names = false;

  /// What was taken without --fields, and what was not.
  std::string choice;
};

Chart make_chart(const Collector& collector, Span span);

}  // namespace rover::plot
