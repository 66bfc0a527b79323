#include "rover-plot/canvas.hpp"

#include "core/unicode.hpp"

namespace rover::plot {

void Canvas::set(Spot spot, std::string_view style) {
  // Unicode numbers the dots down the left, down the right, and then along the bottom.
  constexpr std::array<std::array<unsigned, 2>, 4> bits{{{1, 8}, {2, 16}, {4, 32}, {64, 128}}};
  const auto x = static_cast<std::size_t>(std::clamp(spot.x, 0.0, width() - 1));
  const auto y = static_cast<std::size_t>(std::clamp(spot.y, 0.0, height() - 1));
  Dots& cell = cells_[y / 4 * columns_ + x / 2];
  cell.bits |= bits[y % 4][x % 2];
  cell.style = style;
}

void Canvas::draw(const Stroke& stroke, std::string_view style) {
  Spot from = stroke.front();
  for (const Spot& to : stroke) {
    const double length = std::max(std::abs(to.x - from.x), std::abs(to.y - from.y));
    // Steps of a whole dot would skip one now and then, by rounding.
    const auto steps = static_cast<int>(std::min(length, width() + height())) + 2;
    for (int step = 1; step < steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      set({std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)}, style);
    }
    set(from = to, style);
  }
}

std::string Canvas::row_text(std::size_t row, const Palette& palette) const {
  constexpr char32_t no_dots = 0x2800;
  std::string text;
  std::string run;
  std::string_view style;
  for (std::size_t column = 0; column < columns_; ++column) {
    const Dots& cell = cells_[row * columns_ + column];
    if (cell.bits != 0 && cell.style != style)
      text += palette.paint(std::exchange(run, ""), std::exchange(style, cell.style));
    append_utf8(run, cell.bits == 0 ? U' ' : no_dots + cell.bits);
  }
  return text + palette.paint(run, style);
}

}  // namespace rover::plot
