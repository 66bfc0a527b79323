#include "rover-plot/series.hpp"

#include "core/unicode.hpp"

namespace rover {
namespace {

constexpr std::size_t most_levels = 24;

/// With more numbers than this among its names, a value is a quantity.
constexpr std::size_t most_numbered_levels = 8;

/// Beyond this, the distance between two numbers could overflow.
constexpr double largest_plotted = 1e300;

/// How records and sketches spell what is no number.
bool means_no_number(std::string_view text) {
  if (!consume(text, "-")) consume(text, "+");
  const std::string word = text.size() <= 8 ? lower_case(text) : "long";
  return word.empty() || word == "null" || word == "nan" || word == "inf" || word == "infinity" ||
         word == "ovf";
}

std::string number_text(double number) {
  constexpr double exact_integers = 9007199254740992;
  const bool is_exact_integer = std::abs(number) < exact_integers && number == std::floor(number);
  return is_exact_integer ? fmt::format("{:.0f}", number) : fmt::format("{:.10g}", number);
}

}  // namespace

double plotted_number(const Value& value) {
  static constexpr std::array<double, 19> tens = [] {
    std::array<double, 19> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
    return powers;
  }();
  if (value.kind != Value::Kind::number && value.kind != Value::Kind::untyped) return gap;
  if (value.decimal && value.decimal->decimals < tens.size())
    return static_cast<double>(value.decimal->units) / tens[value.decimal->decimals];
  const double number = parse_double(value.text).value_or(gap);
  return std::abs(number) <= largest_plotted ? number : gap;
}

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
  constexpr double shortest_silence = 0.25;
  constexpr double times_the_usual = 10;
  constexpr double fading = 0.95;
  constexpr double assumed_at_first = 0.5;  // a link often begins with a burst of what was waiting
  if (!std::exchange(has_begun_, true)) return;
  const double pause = time - latest_time_;
  if (pause > shortest_silence && pause > times_the_usual * longest_pause_) {
    numbers_.add({latest_x_, gap, latest_time_});
    if (steps_) steps_->add({latest_x_, gap, latest_time_});
  }
  const double before = std::isnan(longest_pause_) ? assumed_at_first : longest_pause_ * fading;
  longest_pause_ = std::max(pause, before);
}

void Series::add(const Value& value, double x, double time) {
  latest_x_ = x;
  latest_time_ = time;
  // A CSV cell of hex may look like a number.
  const bool is_text = value.kind == Value::Kind::untyped && identity_.field != nullptr &&
                       identity_.field->element_holds == FieldInfo::Holds::text;
  const Point point{x, is_text ? gap : plotted_number(value), time};
  if (!point.is_gap()) return add_number(point);
  numbers_.add(point);
  const std::string_view text = value.kind == Value::Kind::null ? "null" : value.text;
  const bool is_nothing = means_no_number(text);
  if (!is_nothing) ++undrawn_numbers_;
  if (!is_nothing && value.kind != Value::Kind::number) return add_name(text, point);
  latest_name_ = text.empty() ? "null" : first_characters(text, 24);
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
  has_names_ = true;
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

bool Series::is_steps() const {
  return has_names_ && steps_ && (identity_.unit.empty() || !has_numbers());
}

const Trace& Series::trace(Span span) const { return (is_steps() ? *steps_ : numbers_).of(span); }

std::string Series::latest() const {
  if (!latest_name_.empty()) return latest_name_;
  const std::string& unit = identity_.unit;
  return number_text(last_number_) + (unit.empty() || unit == "°" ? "" : " ") + unit;
}

}  // namespace rover
