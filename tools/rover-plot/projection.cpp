#include "rover-plot/projection.hpp"

namespace rover::plot {

View::View(const Chart& chart, const Panel& panel, double width, double height, double margin)
    : x(chart.x_range), y(panel.range) {
  if (chart.y_per_x && !x.is_empty() && x.span() + y.span() != 0) {
    const double y_a_pixel = std::max(y.span() / height, x.span() * *chart.y_per_x / width);
    x = widened(x, y_a_pixel * (1 + 2 * margin) * width / *chart.y_per_x);
    y = widened(y, y_a_pixel * height);
  }
  x = divisible(x);
  y = divisible(y);
  y = widened(y, y.span() * (1 + 2 * margin));
}

std::vector<Stroke> strokes_of(const Curve& curve, const Range& x, const Range& y, double width,
                               double height) {
  Points points = curve.points;
  for (Point& point : points) point = {x.share(point.x) * width, (1 - y.share(point.y)) * height};
  if (curve.style != Curve::Style::dots) thin_to_columns(points, 1);
  std::vector<Stroke> strokes;
  bool is_drawing = false;
  for (const Point& point : points) {
    if (is_drawing && curve.style == Curve::Style::steps)
      strokes.back().push_back({point.x, strokes.back().back().y});
    if (!is_drawing && !point.is_gap()) strokes.emplace_back();
    if (!point.is_gap()) strokes.back().push_back({point.x, point.y});
    is_drawing = !point.is_gap() && curve.style != Curve::Style::dots;
  }
  return strokes;
}

}  // namespace rover::plot
