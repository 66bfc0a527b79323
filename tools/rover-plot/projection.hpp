// From a chart's values to places in a picture.
#pragma once

#include "rover-plot/chart.hpp"

namespace rover::plot {

/// The ranges of a panel in a frame of this size, with a margin. A map keeps its shape.
struct View {
  View(const Chart& chart, const Panel& panel, double width, double height, double margin);

  Range x;
  Range y;
};

/// A place in a picture, from its top left corner.
struct Spot {
  double x;
  double y;

  bool operator==(const Spot&) const = default;
};

using Stroke = std::vector<Spot>;

/// The unbroken parts of a curve in a frame of this size. One of a single spot is a dot.
std::vector<Stroke> strokes_of(const Curve& curve, const Range& x, const Range& y, double width,
                               double height);

}  // namespace rover::plot
