#include "rover-plot/decimal_comma.hpp"

#include "core/text.hpp"

namespace rover::plot {
namespace {

/// "1.234.567", or a plain whole number.
bool is_grouped(std::string_view text, char mark) {
  consume(text, "-");
  const std::size_t first = count_digits(text);
  if (first == text.size()) return first != 0;
  if (first == 0 || first > 3 || text[0] == '0') return false;
  for (text.remove_prefix(first); !text.empty(); text.remove_prefix(4)) {
    if (text[0] != mark || count_digits(text.substr(1)) != 3) return false;
  }
  return true;
}

bool has_comma_before_fraction(std::string_view text) {
  const std::size_t comma = text.find(',');
  return comma != text.npos && is_grouped(text.substr(0, comma), '.') &&
         count_digits(text.substr(comma + 1)) != 0;
}

}  // namespace

void DecimalComma::learn_from(std::string_view cell) {
  if (is_used_ || !has_comma_before_fraction(cell)) return;
  const std::string_view fraction = cell.substr(cell.find(',') + 1);
  is_used_ = count_digits(fraction) == fraction.size() && (is_likely_ || !is_grouped(cell, ','));
}

std::string_view DecimalComma::with_point(std::string_view cell, std::string& buffer) const {
  if (!is_used_) return cell;
  if (contains(cell, ".") && is_grouped(cell, '.')) return buffer = fmt::format("{} ?", cell);
  if (!has_comma_before_fraction(cell)) return cell;
  buffer = cell;
  std::erase(buffer, '.');
  std::ranges::replace(buffer, ',', '.');
  return buffer;
}

}  // namespace rover::plot
