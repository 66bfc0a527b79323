#include "rover-plot/reading.hpp"

#include "core/text.hpp"
#include "core/time.hpp"

namespace rover::plot {
namespace {

double number_in(std::string_view text) {
  constexpr double largest = 1e300;  // beyond it, the distance between two could overflow
  const double number = parse_double(text).value_or(gap);
  return std::abs(number) <= largest ? number : gap;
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
  return number_in(value.text);
}

double spelled_number(const Value& value) {
  return value.is_text() ? number_in(value.text) : plotted_number(value);
}

bool means_no_number(const Value& value) {
  if (value.kind == Value::Kind::null) return true;
  std::string_view text = value.text;
  if (!consume(text, "-")) consume(text, "+");
  const std::string word = text.size() <= 8 ? lower_case(text) : "long";
  return word.empty() || word == "null" || word == "nan" || word == "inf" || word == "infinity" ||
         word == "ovf";
}

bool begins_as_number(std::string_view text) {
  consume(text, "-");
  const std::size_t digits = count_digits(text);
  text.remove_prefix(digits);
  return digits != 0 && (text.find_first_of("., %") == 0 || text.starts_with("°"));
}

std::optional<Moment> spelled_time(const Value& value) {
  if (!value.is_text()) return {};
  const std::size_t hour_digits = value.text.find(':');
  const bool has_date = hour_digits > 2;
  const std::optional<std::int64_t> milliseconds =
      has_date
          ? parse_iso8601(value.text)
          : parse_iso8601(fmt::format("1970-01-01T{}{}Z", hour_digits == 1 ? "0" : "", value.text));
  if (!milliseconds) return {};
  return Moment{static_cast<double>(*milliseconds) / 1000, has_date};
}

}  // namespace rover::plot
