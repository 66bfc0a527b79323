#include "rover-plot/trace.hpp"

#include <array>

namespace rover::plot {
namespace {

/// With this much left after thinning, the next comes late enough to cost little.
constexpr std::size_t few_enough_points = Trace::most_points * 3 / 4;

/// The size of at most `count` parts of `range`. It is a power of two, so that the parts of a later
/// and wider range are made of whole earlier ones, and no error adds up.
double part_size(const Range& range, std::size_t count) {
  constexpr double smallest = 1e-300;
  const double size = std::max(range.span() / static_cast<double>(count), smallest);
  return range.span() == 0 ? 1 : std::exp2(std::ceil(std::log2(size)));
}

/// The points of one column that are worth keeping, by their places in the line.
struct Column {
  std::size_t first;
  std::size_t last = first;
  std::size_t lowest = first;
  std::size_t highest = first;
  std::size_t a_gap = first;

  void include(const Points& points, std::size_t at) {
    last = at;
    if (points[at].is_gap()) {
      if (!points[a_gap].is_gap()) a_gap = at;
      return;
    }
    if (!(points[lowest].y <= points[at].y)) lowest = at;
    if (!(points[highest].y >= points[at].y)) highest = at;
  }
};

}  // namespace

Range range_of(const Points& points, double Point::*coordinate) {
  Range range;
  for (const Point& point : points) range.include(point.*coordinate);
  return range;
}

void thin_to_columns(Points& points, double width) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < points.size();) {
    const double left = std::floor(points[at].x / width) * width;
    const auto is_inside = [&](double x) { return x >= left && x - left < width; };
    Column column{at};
    while (++at < points.size() && is_inside(points[at].x)) column.include(points, at);
    std::array places{column.first, column.lowest, column.highest, column.a_gap, column.last};
    std::ranges::sort(places);
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (i == 0 || places[i] != places[i - 1]) points[kept++] = points[places[i]];
    }
  }
  points.resize(kept);
}

Points Trace::points(double now) const {
  Points points = points_;
  forget_outside_window(points, now);
  return points;
}

void Trace::forget_outside_window(Points& points, double now) const {
  if (!window_) return;
  // Points far ahead are from before the clock was set back.
  std::erase_if(points, [&](const Point& point) { return std::abs(now - point.time) > *window_; });
}

void Trace::make_room(double now) {
  constexpr std::size_t finest = 2048;
  constexpr std::size_t coarsest = 1024;
  forget_outside_window(points_, now);
  for (std::size_t columns = finest; columns >= coarsest && !is_cloud(); columns /= 2) {
    if (points_.size() <= few_enough_points) return;
    thin_to_columns(points_, part_size(range_of(points_, &Point::x), columns));
  }
  if (points_.size() <= few_enough_points) return;
  if (!is_cloud()) cloud_cells_ = coarsest;
  for (thin_to_cells(); points_.size() > few_enough_points; thin_to_cells()) cloud_cells_ /= 2;
}

/// Keeps the latest point in each cell of a grid.
void Trace::thin_to_cells() {
  std::erase_if(points_, [](const Point& point) { return point.is_gap(); });
  const std::size_t side = cloud_cells_ + 2;
  const auto cell_along = [&](double Point::*coordinate) {
    const Range range = range_of(points_, coordinate);
    const double size = part_size(range, cloud_cells_);
    const double first = std::floor(range.low / size);
    return [=](const Point& point) {
      return std::min(static_cast<std::size_t>(point.*coordinate / size - first), side - 1);
    };
  };
  const auto column = cell_along(&Point::x);
  const auto row = cell_along(&Point::y);
  std::vector<bool> is_taken(side * side);
  auto kept = points_.rbegin();
  std::for_each(points_.rbegin(), points_.rend(), [&](const Point& point) {
    const std::size_t cell = row(point) * side + column(point);
    if (!is_taken[cell]) *kept++ = point;
    is_taken[cell] = true;
  });
  points_.erase(points_.begin(), kept.base());
}

}  // namespace rover::plot
