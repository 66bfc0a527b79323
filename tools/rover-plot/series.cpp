#include "rover-plot/series.hpp"

#include "core/unicode.hpp"

namespace rover::plot {
namespace {

constexpr std::size_t most_levels = 24;

/// With more numbers than this among its names, a value is a quantity.
constexpr std::size_t most_numbered_levels = 8;

std::string number_text(double number) {
  constexpr double exact_integers = 9007199254740992;
  const bool is_exact_integer = std::abs(number) < exact_integers && number == std::floor(number);
  if (is_exact_integer) return fmt::format("{:.0f}", number);
  return fmt::format("{:.{}g}", number, std::abs(number) < 1e4 ? 10 : 15);
}

}  // namespace

Series::Traces::Traces(const Spans& spans) {
  if (spans.whole) whole_.emplace();
  if (spans.window) window_.emplace(spans.window);
}

void Series::Traces::add(const Point& point) {
  if (whole_) whole_->add(point);
  if (window_) window_->add(point);
}

Series::Series(Identity identity, const Spans& spans)
    : identity_(std::move(identity)), numbers_(spans), steps_(spans) {}

void Series::break_after_silence(double time) {
  if (!silences_.one_ends_at(time)) return;
  numbers_.add({latest_x_, gap, latest_time_});
  if (steps_) steps_->add({latest_x_, gap, latest_time_});
}

/// Hex may look like a number, so a message's text is never one. Other programs quote numbers.
double Series::number_of(const Value& value) const {
  if (identity_.field == nullptr)
    return identity_.message.empty() ? spelled_number(value) : plotted_number(value);
  return identity_.field->element_holds == FieldInfo::Holds::text && value.is_text()
             ? gap
             : plotted_number(value);
}

void Series::add(const Value& value, double x, double time) {
  latest_x_ = x;
  latest_time_ = time;
  const Point point{x, number_of(value), time};
  if (!point.is_gap()) return add_number(point);
  numbers_.add(point);
  const bool is_nothing = means_no_number(value);
  if (!is_nothing) ++undrawn_numbers_;
  const bool is_unread = value.kind == Value::Kind::number ||
                         (identity_.field == nullptr && begins_as_number(value.text));
  if (!is_nothing && !is_unread) return add_name(value.text, point);
  if (!is_nothing) ++undrawn_steps_;
  latest_name_ = value.text.empty() ? "null" : first_characters(value.text, 24);
  if (steps_) steps_->add(point);
}

void Series::add_number(Point point) {
  const double number = point.y;
  numbers_.add(point);
  latest_name_.clear();
  extent_.include(number);
  has_changed_ = has_changed_ || extent_.low != extent_.high;
  if (number > last_number_ && number == std::floor(number)) ++whole_rises_;
  if (number != last_number_) ++changes_;
  ++values_;
  last_number_ = number;
  if (!steps_) return;
  for (const auto& [known, level] : level_of_number_) {
    if (known == number) return steps_->add({point.x, level, point.time});
  }
  if (level_of_number_.size() == most_numbered_levels || levels_.size() == most_levels)
    return steps_.reset();
  level_of_number_.emplace_back(number, static_cast<double>(levels_.size()));
  levels_.push_back(number_text(number));
  steps_->add({point.x, level_of_number_.back().second, point.time});
}

void Series::add_name(std::string_view name, Point point) {
  constexpr std::size_t longest_name = 256;
  name = name.substr(0, longest_name);
  ++names_;
  latest_name_ = name;
  if (steps_) add_step(name, point);
}

void Series::add_step(std::string_view level, Point point) {
  const auto found = std::ranges::find(levels_, level);
  const auto place = static_cast<std::size_t>(found - levels_.begin());
  if (place < most_levels) {
    if (found == levels_.end()) levels_.emplace_back(level);
    point.y = static_cast<double>(place);
    has_changed_ = has_changed_ || place != 0;
  } else {
    ++undrawn_steps_;
  }
  steps_->add(point);
}

void Series::abandon() {
  is_abandoned_ = true;
  numbers_ = Traces({});
  steps_.reset();
}

/// Among names, a number is a value that has none yet. Among numbers, a name such as "N/A" is a
/// gap.
bool Series::is_steps() const {
  if (names_ == 0 || !steps_) return false;
  if (!has_numbers()) return true;
  return identity_.field != nullptr ? identity_.unit.empty() : names_ > values_;
}

const Trace& Series::trace(Span span) const { return (is_steps() ? *steps_ : numbers_).of(span); }

std::string Series::latest() const {
  if (!latest_name_.empty()) return latest_name_;
  const std::string& unit = identity_.unit;
  return number_text(last_number_) + (unit.empty() || unit == "°" ? "" : " ") + unit;
}

}  // namespace rover::plot
