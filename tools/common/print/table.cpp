#include "common/print/table.hpp"

#include "core/text.hpp"
#include "core/unicode.hpp"

namespace rover {
namespace {

struct Glyph {
  std::size_t size;
  std::size_t width;
};

/// The character or the style that `text` begins with.
Glyph first_glyph(std::string_view text) {
  if (text.starts_with("\x1b[")) return {std::min(text.find('m'), text.size() - 1) + 1, 0};
  const Character character = first_character(text);
  return {character.size, display_width(character.code)};
}

/// How many bytes of `text` fit.
std::size_t size_within(std::string_view text, std::size_t width) {
  std::size_t size = 0;
  while (size < text.size()) {
    const Glyph glyph = first_glyph(text.substr(size));
    if (glyph.width > width) break;
    width -= glyph.width;
    size += glyph.size;
  }
  return size;
}

}  // namespace

std::string_view Palette::field_style(std::size_t index) {
  constexpr std::array<std::string_view, 6> styles{"36", "33", "35", "32", "94", "38;5;208"};
  return styles[index % styles.size()];
}

std::string Palette::paint(std::string_view text, std::string_view style) const {
  if (!enabled_ || style.empty() || text.empty()) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", style, text);
}

std::vector<std::string> table_lines(const std::vector<Row>& rows, const Palette& palette) {
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], std::min(widest_table_column, display_width(row[i].text)));
    }
  }
  std::vector<std::string> lines;
  for (const Row& row : rows) {
    std::string& line = lines.emplace_back();
    std::size_t gap = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!row[i].text.empty()) line.append(std::exchange(gap, 0), ' ');
      line += palette.paint(row[i].text, row[i].style);
      if (widths[i] != 0) gap += widths[i] + 2 - std::min(widths[i], display_width(row[i].text));
    }
  }
  return lines;
}

std::string table_text(const std::vector<Row>& rows, const Palette& palette) {
  std::string text;
  for (const std::string& line : table_lines(rows, palette)) text += line + '\n';
  return text;
}

void add_heading(std::vector<Row>& rows, const std::vector<std::string>& names) {
  Row heading;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto has_text = [i](const Row& row) { return i < row.size() && !row[i].text.empty(); };
    heading.push_back({std::ranges::any_of(rows, has_text) ? names[i] : "", Palette::dim});
  }
  rows.insert(rows.begin(), heading);
}

std::size_t styled_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Glyph glyph = first_glyph(text);
    width += glyph.width;
    text.remove_prefix(glyph.size);
  }
  return width;
}

std::string shorten(std::string_view text, std::size_t width) {
  if (size_within(text, width) == text.size()) return std::string(text);
  if (width == 0) return "";
  const std::string_view kept = text.substr(0, size_within(text, width - 1));
  return fmt::format("{}…{}", kept, contains(kept, "\x1b") ? "\x1b[0m" : "");
}

std::vector<std::string> wrap(std::string_view text, std::size_t width) {
  std::vector<std::string> lines;
  for (const std::string_view word : split_words(text)) {
    if (lines.empty() || display_width(lines.back()) + 1 + display_width(word) > width) {
      lines.emplace_back(word);
    } else {
      lines.back().append(" ").append(word);
    }
  }
  return lines;
}

std::vector<std::string> fold(std::string_view text, std::size_t width) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::size_t size = std::max(size_within(text, width), first_glyph(text).size);
    const std::size_t mark = text.substr(0, size).find_last_of(" ,");
    if (size != text.size() && mark != text.npos) size = mark + 1;
    lines.emplace_back(text.substr(0, size));
    text.remove_prefix(size);
  }
  return lines;
}

std::string repeat(std::string_view text, std::size_t count) {
  std::string repeated;
  for (; count > 0; --count) repeated += text;
  return repeated;
}

std::string centre(std::string_view text, std::size_t width, std::string_view fill) {
  const std::size_t room = width - std::min(width, display_width(text));
  return repeat(fill, room / 2).append(text) + repeat(fill, room - room / 2);
}

}  // namespace rover
