#pragma once

#include "common/print/table.hpp"
#include "rover-plot/projection.hpp"

namespace rover::plot {

/// Draws with Braille characters, each of which has two by four dots and one colour.
class Canvas {
 public:
  Canvas(std::size_t columns, std::size_t rows)
      : columns_(columns), rows_(rows), cells_(columns * rows) {}

  /// In dots.
  double width() const { return static_cast<double>(2 * columns_); }
  double height() const { return static_cast<double>(4 * rows_); }

  void draw(const Stroke& stroke, std::string_view style);
  std::string row_text(std::size_t row, const Palette& palette) const;

 private:
  struct Dots {
    unsigned bits = 0;
    std::string_view style;
  };

  void set(Spot spot, std::string_view style);

  std::size_t columns_;
  std::size_t rows_;
  std::vector<Dots> cells_;
};

}  // namespace rover::plot
