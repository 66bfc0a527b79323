#include "support/picture.hpp"

#include <pugixml.hpp>
#include <sstream>

#include "core/text.hpp"

namespace rover::test {
namespace {

/// The ticks of one axis.
struct Ruler {
  Strings labels;
  std::vector<double> pixels;

  void add(const std::string& label, double pixel) {
    labels.push_back(label);
    pixels.push_back(pixel);
  }

  double tick(std::size_t index) const {
    return parse_double(labels[index]).value_or(static_cast<double>(index));
  }

  double a_pixel() const {
    if (labels.size() < 2) return 0;
    return (tick(labels.size() - 1) - tick(0)) / (pixels.back() - pixels[0]);
  }

  double value_at(double pixel) const {
    return labels.empty() ? 0 : tick(0) + (pixel - pixels[0]) * a_pixel();
  }
};

std::vector<Picture::Stroke> strokes_in(const pugi::xml_node& path, const Ruler& x,
                                        const Ruler& y) {
  Picture::Place corner{};
  char letter = 0;
  std::istringstream transform(path.parent().attribute("transform").value());
  transform.ignore(sizeof "translate") >> corner.x >> corner.y;
  std::vector<Picture::Stroke> strokes;
  std::istringstream data(path.attribute("d").value());
  for (Picture::Place at{}; data >> letter >> at.x;) {
    if (letter == 'h') continue;  // makes a dot
    data >> at.y;
    if (letter == 'M') strokes.emplace_back();
    strokes.back().push_back({x.value_at(corner.x + at.x), y.value_at(corner.y + at.y)});
  }
  return strokes;
}

Ruler x_ruler(const pugi::xml_node& svg) {
  Ruler ruler;
  for (const pugi::xml_node& text : svg.children("text")) {
    const bool is_centred = std::string_view(text.attribute("text-anchor").value()) == "middle";
    if (is_centred && !text.attribute("transform") && parse_double(text.child_value()))
      ruler.add(text.child_value(), text.attribute("x").as_double());
  }
  return ruler;
}

/// A curve's lines and its lone dots are two paths of one colour.
Picture::Panel panel_in(const pugi::xml_node& group, const Ruler& x, const Ruler& y) {
  Picture::Panel panel{y.labels, {}, -y.a_pixel()};
  std::string colour;
  for (const pugi::xml_node& path : group.children("path")) {
    if (!path.attribute("class")) continue;
    if (std::exchange(colour, path.attribute("stroke").value()) != path.attribute("stroke").value())
      panel.curves.emplace_back();
    std::ranges::move(strokes_in(path, x, y), std::back_inserter(panel.curves.back()));
  }
  return panel;
}

}  // namespace

Picture::Picture(const std::string& svg) {
  constexpr double baseline_below_tick = 4;
  pugi::xml_document document;
  if (!document.load_string(svg.c_str())) throw std::runtime_error("no XML: " + svg.substr(0, 400));
  if (!document.select_nodes("/svg//*[not(self::text | self::path | self::rect | self::g)]")
           .empty())
    throw std::runtime_error("a name became markup");
  const Ruler x = x_ruler(document.child("svg"));
  x_ticks = x.labels;
  x_a_pixel = x.a_pixel();
  Ruler y;
  for (const pugi::xml_node& node : document.child("svg").children()) {
    const std::string_view name = node.name();
    if (name == "g") panels.push_back(panel_in(node, x, std::exchange(y, {})));
    if (name == "text") texts.emplace_back(node.child_value());
    if (std::string_view(node.attribute("text-anchor").value()) == "end")
      y.add(node.child_value(), node.attribute("y").as_double() - baseline_below_tick);
  }
}

bool Picture::has_text(std::string_view text) const { return std::ranges::count(texts, text) != 0; }

}  // namespace rover::test
