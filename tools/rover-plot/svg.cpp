#include "rover-plot/svg.hpp"

#include "common/print/table.hpp"
#include "core/unicode.hpp"
#include "rover-plot/projection.hpp"

namespace rover::plot {
namespace {

// In pixels.
constexpr double page_width = 860;
constexpr double page_margin = 14;
constexpr double right_margin = 30;
constexpr double line_height = 18;
constexpr double character_width = 7.6;  // of a digit in the widest common sans-serif
constexpr double capital_width = 8.6;
constexpr double swatch_length = 22;

/// Okabe and Ito's colours for the colour-blind, less the yellow, which is faint on white.
constexpr std::array<std::string_view, 7> colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                  "#e69f00", "#56b4e9", "#000000"};
constexpr std::array<std::string_view, 5> dashes{"", "7 3", "1 3", "7 3 1 3", "12 6"};

/// `text` has no control characters, so only markup and the two non-characters are left.
std::string xml_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const Character character = first_character(text);
    if (is_one_of(text[0], "<>&")) {
      escaped += text[0] == '&' ? "&amp;" : (text[0] == '<' ? "&lt;" : "&gt;");
    } else {
      const bool is_forbidden = character.code == 0xfffe || character.code == 0xffff;
      append_utf8(escaped, is_forbidden ? replacement_character : character.code);
    }
    text.remove_prefix(character.size);
  }
  return escaped;
}

double text_width(std::string_view text) {
  const auto capitals = std::ranges::count_if(text, [](char c) { return c >= 'A' && c <= 'Z'; });
  return static_cast<double>(display_width(text)) * character_width +
         static_cast<double>(capitals) * (capital_width - character_width);
}

std::string pen(std::size_t index) {
  const std::string_view dash = dashes[index / colours.size() % dashes.size()];
  return fmt::format(R"(stroke="{}"{})", colours[index % colours.size()],
                     dash.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", dash));
}

std::string path_of(const Stroke& stroke) {
  std::string path;
  std::string last;
  for (const Spot& spot : stroke) {
    std::string place = fmt::format("{:.1f} {:.1f}", spot.x, spot.y);
    if (place != last) path += (path.empty() ? "M" : "L") + place;
    last = std::move(place);
  }
  return contains(path, "L") ? path : path + "h.01";  // which round caps make a dot
}

/// Draws from the top of the page down.
class SvgPage {
 public:
  explicit SvgPage(const Chart& chart) : chart_(chart) {
    // A map's ticks depend on the width that they leave, so the first round only estimates it.
    for (int round = 0; round < 2; ++round) {
      double widest = 0;
      for (const Panel& panel : chart.panels) {
        for (const Tick& tick : y_axis(panel).ticks)
          widest = std::max(widest, text_width(tick.label));
      }
      left_ = std::ceil(page_margin + line_height + widest + 8);
    }
    x_axis_ = round_axis(view(chart.panels[0]).x, width(), 36, character_width, chart.least_x_step);
  }

  std::string draw() {
    if (!chart_.title.empty()) add_lines(chart_.title, R"( font-weight="bold")");
    for (const Panel& panel : chart_.panels) {
      add_legend(panel);
      add_panel(panel);
    }
    add_x_labels();
    for (const std::string& caveat : chart_.caveats) add_lines(caveat, R"( fill="#555")");
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}")"
        R"( font-family="sans-serif" font-size="12">)"
        "\n"
        R"(<rect width="{0}" height="{1}" fill="#fff"/>)"
        "\n{2}</svg>\n",
        page_width, top_ + page_margin, body_);
  }

 private:
  double width() const { return page_width - right_margin - left_; }

  double height(const Panel& panel) const {
    if (!panel.levels.empty()) return 20 * static_cast<double>(panel.levels.size()) + 8;
    if (chart_.y_per_x) return 560;
    return chart_.panels.size() == 1 ? 340 : (chart_.panels.size() == 2 ? 200 : 150);
  }

  View view(const Panel& panel) const { return {chart_, panel, width(), height(panel), 0.05}; }

  Axis y_axis(const Panel& panel) const {
    return panel.levels.empty() ? round_axis(view(panel).y, height(panel), 26)
                                : axis_of_levels(panel.levels);
  }

  void add_text(double x, double y, std::string_view text, std::string_view attributes = "") {
    body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", x, y, attributes,
                         xml_text(text));
  }

  void add_lines(std::string_view text, std::string_view attributes) {
    for (const std::string& line : wrap(text, static_cast<std::size_t>(width() / capital_width))) {
      add_text(left_, top_ + 12, line, attributes);
      top_ += line_height;
    }
  }

  void add_legend(const Panel& panel) {
    double x = left_;
    top_ += 4;
    for (std::size_t index = 0; index < panel.curves.size(); ++index) {
      const std::string& label = panel.curves[index].label;
      const double length = swatch_length + 6 + text_width(label);
      if (x != left_ && x + length > page_width - page_margin) {
        x = left_;
        top_ += line_height;
      }
      body_ += fmt::format("<path d=\"M{:.1f} {}h{}\" {} stroke-width=\"2.5\"/>\n", x, top_ + 8,
                           swatch_length, pen(index));
      add_text(x + swatch_length + 6, top_ + 12, label);
      x += length + 14;
    }
    top_ += line_height + 2;
  }

  void add_panel(const Panel& panel) {
    const Axis axis = y_axis(panel);
    const double tall = height(panel);
    std::string grid;
    double widest = 0;
    for (const Tick& tick : x_axis_.ticks)
      grid += fmt::format("M{:.1f} 0v{}", x_axis_.range.share(tick.value) * width(), tall);
    for (const Tick& tick : axis.ticks) {
      const double y = (1 - axis.range.share(tick.value)) * tall;
      grid += fmt::format("M0 {:.1f}h{}", y, width());
      widest = std::max(widest, text_width(tick.label));
      add_text(left_ - 6, top_ + y + 4, tick.label, R"( text-anchor="end")");
    }
    if (!panel.unit.empty()) {
      add_text(-(top_ + tall / 2), left_ - widest - 16,
               panel.unit == "°" ? "degrees (°)" : panel.unit,
               R"x( text-anchor="middle" transform="rotate(-90)")x");
    }
    body_ += fmt::format(
        "<g class=\"panel\" transform=\"translate({} {})\" fill=\"none\" stroke-linecap=\"round\" "
        "stroke-linejoin=\"round\">\n<path d=\"{}\" stroke=\"#e2e2e2\"/>\n"
        "<rect width=\"{}\" height=\"{}\" stroke=\"#777\"/>\n",
        left_, top_, grid, width(), tall);
    for (std::size_t index = 0; index < panel.curves.size(); ++index)
      add_curve(panel.curves[index], index, axis.range, tall);
    body_ += "</g>\n";
    top_ += tall + 4;
  }

  void add_curve(const Curve& curve, std::size_t index, const Range& y, double tall) {
    std::string lines;
    std::string dots;
    for (const Stroke& stroke : strokes_of(curve, x_axis_.range, y, width(), tall)) {
      const std::string path = path_of(stroke);
      (contains(path, "L") ? lines : dots) += path;
    }
    const double dot_size = curve.style == Curve::Style::dots ? 2.5 : 4;
    for (const auto& [path, size] : {std::pair(&lines, 1.4), std::pair(&dots, dot_size)}) {
      if (path->empty()) continue;
      body_ += fmt::format("<path class=\"curve\" {} stroke-width=\"{}\" d=\"{}\"/>\n", pen(index),
                           size, *path);
    }
  }

  void add_x_labels() {
    constexpr std::string_view centred = R"( text-anchor="middle")";
    for (const Tick& tick : x_axis_.ticks) {
      const double x = left_ + x_axis_.range.share(tick.value) * width();
      if (x + text_width(tick.label) / 2 < page_width) add_text(x, top_ + 12, tick.label, centred);
    }
    add_text(left_ + width() / 2, top_ + line_height + 12, chart_.x_title, centred);
    top_ += 2 * line_height;
  }

  const Chart& chart_;
  double left_ = 100;  ///< of the panels
  double top_ = page_margin;
  Axis x_axis_;
  std::string body_;
};

}  // namespace

std::string chart_as_svg(const Chart& chart) { return SvgPage(chart).draw(); }

}  // namespace rover::plot
