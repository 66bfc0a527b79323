#include "rover-plot/text_chart.hpp"

#include "common/print/explain.hpp"
#include "core/unicode.hpp"
#include "rover-plot/canvas.hpp"

namespace rover::plot {
namespace {

using Lines = std::vector<std::string>;

constexpr std::size_t key_margin = 2;  // right of the panels, for the curves' letters
constexpr std::size_t x_axis_rows = 3;

/// The nearest of a terminal's 256 colours to those of the SVG, for a dark or a light ground.
std::string_view curve_style(std::size_t index) {
  constexpr std::array<std::string_view, 6> styles{"38;5;32",  "38;5;166", "38;5;36",
                                                   "38;5;175", "38;5;178", "38;5;74"};
  return styles[index % styles.size()];
}

std::string right_aligned(std::string_view text, std::size_t width) {
  const std::string fitting = shorten(text, width);
  return std::string(width - display_width(fitting), ' ') + fitting;
}

std::size_t cell_at(double share, std::size_t cells) {
  const auto count = static_cast<double>(cells);
  return static_cast<std::size_t>(std::clamp(share * count, 0.0, count - 1));
}

class TextPage {
 public:
  TextPage(const Chart& chart, ScreenSize size, const Palette& palette)
      : chart_(chart), size_(size), palette_(palette) {}

  Lines draw(std::string_view status) {
    share_out_rows(size_.rows - std::min(size_.rows, 1 + x_axis_rows + chart_.caveats.size()));
    if (parts_.empty() || size_.columns < 20) return {"the terminal is too small"};
    set_axes();
    add_heading(status);
    for (const Part& part : parts_) add_panel(part);
    add_x_axis();
    for (const std::string& caveat : chart_.caveats)
      lines_.push_back(palette_.paint(caveat, Palette::alarm));
    return lines_;
  }

 private:
  struct Part {
    const Panel* panel;
    Lines legend;
    std::size_t rows = 1;
    Axis axis{};
  };

  /// Values are padded, so that the names stay where they are while the digits change.
  Lines legend_of(const Panel& panel) const {
    constexpr std::size_t usual_value = 13;
    Lines lines{""};
    std::size_t used = 0;
    for (std::size_t index = 0; index < panel.curves.size(); ++index) {
      const Curve& curve = panel.curves[index];
      const std::size_t value_width = display_width(curve.latest);
      const std::size_t room = size_.columns - std::min(size_.columns, value_width + 4);
      const std::string name =
          fmt::format("{} {}", panel.curves.size() > 1 ? std::string(1, field_key(index)) : "─",
                      shorten(curve.label, std::max<std::size_t>(room, 4)));
      const std::size_t length = display_width(name) + 1 + std::max(value_width, usual_value);
      if (used != 0 && used + length > size_.columns) {
        lines.emplace_back();
        used = 0;
      }
      lines.back().append(used - std::min(used, styled_width(lines.back())), ' ');
      lines.back() += palette_.paint(name, curve_style(index)) + ' ' +
                      palette_.paint(curve.latest, Palette::bold);
      used += length + 2;
    }
    return lines;
  }

  /// Each panel that fits gets a row, and the rest go round in turn. Steps need one for each level.
  void share_out_rows(std::size_t rows) {
    for (const Panel& panel : chart_.panels) {
      Lines legend = legend_of(panel);
      if (legend.size() + 1 > rows) break;
      rows -= legend.size() + 1;
      parts_.push_back({&panel, std::move(legend)});
    }
    for (std::size_t before = 0; rows != std::exchange(before, rows);) {
      for (Part& part : parts_) {
        if (rows == 0 || part.rows == part.panel->levels.size()) continue;
        ++part.rows;
        --rows;
      }
    }
  }

  void set_axes() {
    constexpr std::size_t usual_gutter = 6;
    constexpr std::size_t widest_map_gutter = 16;
    gutter_ = usual_gutter;
    Range x;
    for (Part& part : parts_) {
      const Panel& panel = *part.panel;
      const View view(chart_, panel, 2.0 * static_cast<double>(size_.columns - widest_map_gutter),
                      4.0 * static_cast<double>(part.rows), 0);
      x = view.x;
      part.axis =
          panel.levels.empty() ? axis_on_rows(view.y, part.rows) : axis_of_levels(panel.levels);
      gutter_ = std::max(gutter_, part.axis.widest_label());
    }
    gutter_ = std::min(gutter_, size_.columns * 2 / 5);
    columns_ = size_.columns - gutter_ - 1 - key_margin;
    if (chart_.y_per_x) {  // a row is as tall as two columns are wide
      const double y_a_row = parts_[0].axis.range.span() / static_cast<double>(parts_[0].rows);
      x = widened(x, y_a_row / 2 * static_cast<double>(columns_) / *chart_.y_per_x);
    }
    x_axis_ = round_axis(x, static_cast<double>(columns_), 4, 1, chart_.least_x_step);
  }

  void add_heading(std::string_view status) {
    std::string aside(status);
    if (const std::size_t hidden = chart_.panels.size() - parts_.size(); hidden != 0)
      aside = fmt::format("no room for {}  {}", count_of(hidden, "more panel"), aside);
    const std::size_t room = size_.columns - std::min(size_.columns, display_width(aside) + 2);
    const std::string title = shorten(chart_.title, room);
    lines_.push_back(palette_.paint(title, Palette::bold) +
                     (title.empty() || aside.empty() ? "" : "  ") + aside);
  }

  /// A level gets no label on a row that it shares, and a number none if it would be cut.
  Lines row_labels(const Part& part) const {
    Lines labels(part.rows);
    const bool is_steps = !part.panel->levels.empty();
    std::vector<int> ticks_in_row(part.rows);
    for (const Tick& tick : part.axis.ticks) {
      const std::size_t row = cell_at(1 - part.axis.range.share(tick.value), part.rows);
      const bool is_cut = display_width(tick.label) > gutter_;
      labels[row] = ++ticks_in_row[row] > 1 || (is_cut && !is_steps) ? "…"
                    : is_cut ? "…" + std::string(last_columns(tick.label, gutter_ - 1))
                             : tick.label;
    }
    return labels;
  }

  void add_panel(const Part& part) {
    const std::vector<Curve>& curves = part.panel->curves;
    Canvas canvas(columns_, part.rows);
    Lines keys(part.rows);
    for (std::size_t index = 0; index < curves.size(); ++index) {
      const std::vector<Stroke> strokes = strokes_of(curves[index], x_axis_.range, part.axis.range,
                                                     canvas.width(), canvas.height());
      for (const Stroke& stroke : strokes) canvas.draw(stroke, curve_style(index));
      if (strokes.empty() || curves.size() == 1) continue;
      std::string& key = keys[cell_at(strokes.back().back().y / canvas.height(), part.rows)];
      if (styled_width(key) < key_margin)
        key += palette_.paint(std::string(1, field_key(index)), curve_style(index));
    }
    lines_.insert(lines_.end(), part.legend.begin(), part.legend.end());
    const Lines labels = row_labels(part);
    for (std::size_t row = 0; row < part.rows; ++row) {
      lines_.push_back(right_aligned(labels[row], gutter_) + (labels[row].empty() ? "│" : "┤") +
                       canvas.row_text(row, palette_) + keys[row]);
    }
  }

  void add_x_axis() {
    std::vector<std::string_view> rule(columns_, "─");
    std::string labels;
    for (const Tick& tick : x_axis_.ticks) {
      const std::size_t column = cell_at(x_axis_.range.share(tick.value), columns_);
      rule[column] = "┬";
      const std::size_t middle = gutter_ + 1 + column;
      const std::size_t start = middle - std::min(middle, tick.label.size() / 2);
      if (start < labels.size() || start + tick.label.size() > size_.columns) continue;
      labels.append(start - labels.size(), ' ') += tick.label;
    }
    lines_.push_back(fmt::format("{:{}}└{}", "", gutter_, fmt::join(rule, "")));
    lines_.push_back(labels);
    lines_.push_back(centre(chart_.x_title, size_.columns, " "));
  }

  const Chart& chart_;
  ScreenSize size_;
  const Palette& palette_;
  std::vector<Part> parts_;
  std::size_t gutter_ = 0;   ///< left of the panels, for the labels of ticks
  std::size_t columns_ = 0;  ///< of the panels
  Axis x_axis_;
  Lines lines_;
};

}  // namespace

Lines chart_as_text(const Chart& chart, std::string_view status, ScreenSize size,
                    const Palette& palette) {
  Lines lines = chart.panels.empty() ? wrap(status, size.columns)
                                     : TextPage(chart, size, palette).draw(status);
  lines.resize(std::min(lines.size(), size.rows));
  for (std::string& line : lines) {
    line.erase(line.find_last_not_of(' ') + 1);
    line = shorten(line, size.columns);
  }
  return lines;
}

}  // namespace rover::plot
