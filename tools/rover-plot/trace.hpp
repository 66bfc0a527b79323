#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

namespace rover::plot {

inline constexpr double gap = std::numeric_limits<double>::quiet_NaN();

struct Point {
  double x = 0;
  double y = gap;
  double time = 0;  ///< in seconds, for a window

  bool is_gap() const { return std::isnan(y); }
};

using Points = std::vector<Point>;

struct Range {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  /// A gap changes nothing.
  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  void include(const Range& other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }

  bool is_empty() const { return low > high; }
  double span() const { return is_empty() ? 0 : high - low; }
  double middle() const { return (low + high) / 2; }

  /// 0 at `low`, and 1 at `high`.
  double share(double value) const { return (value - low) / (high - low); }
};

Range range_of(const Points& points, double Point::*coordinate);

/// Of each run of points within one column of this width, keeps the first, the last, the lowest,
/// the highest and one gap. At that width the line looks the same, its spikes included.
void thin_to_columns(Points& points, double width);

/// Any number of points in bounded memory. Each point that it keeps is one that it was given.
class Trace {
 public:
  static constexpr std::size_t most_points = 16384;

  /// With a window, it keeps only that many seconds.
  explicit Trace(std::optional<double> window = {}) : window_(window) {}

  void add(const Point& point) {
    if (continues_flat(point)) {
      points_.back() = point;
      return;
    }
    if (points_.size() == most_points) make_room(point.time);
    points_.push_back(point);
  }

  /// Those of the window that ends at `now`.
  Points points(double now) const;

  /// The line went back and forth too often to keep, so its points are no longer neighbours.
  bool is_cloud() const { return cloud_cells_ != 0; }

 private:
  /// Whether the last point would lie on a level line, where it adds nothing.
  bool continues_flat(const Point& next) const {
    if (points_.size() < 2) return false;
    const Point& last = points_.back();
    const Point& before = points_[points_.size() - 2];
    if (next.is_gap()) return last.is_gap() && before.is_gap();  // a step ends at the first
    // A window needs some of them, since the line's start will leave it.
    return next.y == last.y && next.y == before.y && before.x <= last.x && last.x <= next.x &&
           (!window_ || std::abs(next.time - before.time) < *window_ / 256);
  }

  void forget_outside_window(Points& points, double now) const;
  void make_room(double now);
  void thin_to_cells();

  std::optional<double> window_;
  Points points_;
  std::size_t cloud_cells_ = 0;  ///< along each side
};

}  // namespace rover::plot
