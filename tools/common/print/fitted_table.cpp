#include "common/print/fitted_table.hpp"

#include "core/text.hpp"
#include "core/unicode.hpp"

namespace rover {
namespace {

using Widths = std::vector<std::size_t>;

/// Of the widest cell that is narrower than `limit`. The heading always counts.
std::size_t widest_below(const std::vector<Row>& rows, std::size_t column, std::size_t limit) {
  std::size_t widest = 0;
  for (const Row& row : rows) {
    const std::size_t width = column < row.size() ? display_width(row[column].text) : 0;
    if (width < limit || &row == rows.data()) widest = std::max(widest, width);
  }
  return widest;
}

std::size_t table_width(const Widths& widths) {
  std::size_t total = 0;
  for (const std::size_t width : widths) total += width == 0 ? 0 : width + 2;
  return total - std::min<std::size_t>(total, 2);
}

Widths widths_that_fit(const std::vector<Row>& rows, const Widths& worth, std::size_t width) {
  Widths widths;
  Widths least;
  for (std::size_t column = 0; column < worth.size(); ++column) {
    widths.push_back(widest_below(rows, column, widest_table_column + 1));
    least.push_back(widest_below(rows, column, 2));
  }
  while (table_width(widths) > width) {
    std::optional<std::size_t> worst;
    for (std::size_t column = 0; column < widths.size(); ++column) {
      if (widths[column] > least[column] &&
          (!worst || widths[column] * worth[*worst] > widths[*worst] * worth[column]))
        worst = column;
    }
    if (!worst) break;
    widths[*worst] = widest_below(rows, *worst, widths[*worst]);
  }
  return widths;
}

}  // namespace

std::string fitted_table_text(const std::vector<Row>& rows, const std::vector<std::size_t>& worth,
                              std::size_t width, const Palette& palette) {
  constexpr std::string_view indent = "     ";
  const auto fits = [width](const std::string& line) { return styled_width(line) <= width; };
  if (width == SIZE_MAX || std::ranges::all_of(table_lines(rows, palette), fits))
    return table_text(rows, palette);
  const Widths widths = widths_that_fit(rows, worth, width);
  std::vector<Row> kept = rows;
  std::vector<std::string> moved(rows.size());
  for (std::size_t at = 0; at < rows.size(); ++at) {
    for (std::size_t column = 0; column < rows[at].size(); ++column) {
      Cell& cell = kept[at][column];
      if (display_width(cell.text) <= widths[column]) continue;
      const std::string name = column < rows[0].size() ? rows[0][column].text : "";
      const std::string text = (name.empty() ? "" : name + ": ") + cell.text;
      for (const std::string& line : fold(text, width - std::min(width, indent.size())))
        moved[at] += fmt::format("{}{}\n", indent, palette.paint(line, cell.style));
      cell.text = name.empty() ? "" : "↓";
    }
  }
  std::string text;
  const std::vector<std::string> lines = table_lines(kept, palette);
  for (std::size_t at = 0; at < lines.size(); ++at) text += lines[at] + '\n' + moved[at];
  return text;
}

}  // namespace rover
