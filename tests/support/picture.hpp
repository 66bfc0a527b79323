// Reads an SVG of rover-plot as a person would: values come from the labels of the ticks.
#pragma once

#include "support/data.hpp"

namespace rover::test {

struct Picture {
  struct Place {
    double x;
    double y;
  };
  using Stroke = std::vector<Place>;

  struct Panel {
    Strings ticks;  ///< from the bottom up; names stand for 0, 1 and so on
    std::vector<std::vector<Stroke>> curves;
    double y_a_pixel = 0;
  };

  /// Throws unless it is well-formed XML with nothing but shapes and text.
  explicit Picture(const std::string& svg);

  bool has_text(std::string_view text) const;

  Strings texts;
  Strings x_ticks;
  double x_a_pixel = 0;
  std::vector<Panel> panels;
};

}  // namespace rover::test
