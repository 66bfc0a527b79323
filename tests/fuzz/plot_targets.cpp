#include "fuzz/plot_targets.hpp"

#include "core/unicode.hpp"
#include "fuzz/targets.hpp"
#include "rover-plot/record_reader.hpp"
#include "rover-plot/svg.hpp"
#include "rover-plot/text_chart.hpp"
#include "support/picture.hpp"

namespace rover::test {
namespace {

class Collecting final : public RecordSink {
 public:
  explicit Collecting(plot::Collector& collector) : collector_(collector) {}

  void record(const Value& object, std::string_view /*text*/, std::uint64_t /*line*/) override {
    collector_.add(object);
  }
  void bad_record(std::uint64_t /*line*/, const std::string& why) override {
    require(!why.empty(), "a fault has a reason");
  }

 private:
  plot::Collector& collector_;
};

plot::Wanted wanted_for(std::string_view input) {
  plot::Wanted wanted;
  wanted.spans.window = 10;
  if (input.size() % 2 == 0) wanted.fields = {"a", "y", "lat"};
  if (input.size() % 3 == 0) wanted.x = input.size() % 4 == 0 ? "lon" : "x";
  if (input.size() % 5 == 0) wanted.by = "id";
  return wanted;
}

}  // namespace

void fuzz_plot(std::string_view input) {
  static const Catalog built_in;
  plot::Collector collector(built_in, wanted_for(input));
  Collecting sink(collector);
  plot::AnyRecordReader reader(sink);
  reader.feed(input);
  reader.finish();
  const plot::Chart chart =
      make_chart(collector, input.size() % 7 == 0 ? plot::Span::window : plot::Span::whole);
  if (chart.panels.empty()) return;
  const std::string svg = chart_as_svg(chart);
  require(is_utf8(svg) && Picture(svg).panels.size() == chart.panels.size(), "each panel is drawn");
  for (const std::string_view element : split(svg, '<')) {
    const std::string_view tag = element.substr(0, element.find('>'));
    require(!contains(tag, "nan") && !contains(tag, "inf"), "every place is a number");
  }
  const ScreenSize size{1 + input.size() % 131, 1 + input.size() % 43};
  const std::vector<std::string> lines = chart_as_text(chart, "", size, Palette(false));
  require(lines.size() <= size.rows, "the text fits the height");
  for (const std::string& line : lines)
    require(display_width(line) <= size.columns && !contains(line, "\x1b"),
            "a line is plain and fits");
}

}  // namespace rover::test
