#include <random>

#include "rover-plot/axis.hpp"
#include "rover-plot/canvas.hpp"
#include "rover-plot/field_pattern.hpp"
#include "support/expect.hpp"

namespace rover::plot {
namespace {

using test::Strings;

TEST(Trace, KeepsEveryIsolatedSpikeAndGapInBoundedMemory) {
  std::mt19937 random(1);
  Trace trace;
  constexpr int count = 500'000;
  constexpr int apart = 9973;
  for (int at = 1; at <= count; ++at) {
    const std::array<double, 3> events{1000.0 + at, -1000.0 - at, gap};
    const double noise = static_cast<double>(random() % 100);
    trace.add({static_cast<double>(at),
               at % apart == 0 ? events[static_cast<std::size_t>(at / apart % 3)] : noise});
  }
  const Points kept = trace.points(0);
  EXPECT_LE(kept.size(), Trace::most_points);
  EXPECT_FALSE(trace.is_cloud());
  EXPECT_TRUE(std::ranges::is_sorted(kept, {}, &Point::x));
  EXPECT_EQ(std::ranges::count_if(kept,
                                  [](const Point& point) {
                                    return std::abs(point.y) == 1000 + point.x || point.is_gap();
                                  }),
            count / apart);
}

TEST(Trace, ATrackOfManyLapsBecomesDotsThatLieOnIt) {
  Trace trace;
  for (int at = 0; at < 200'000; ++at) trace.add({std::cos(at * 0.1), std::sin(at * 0.1)});
  const Points kept = trace.points(0);
  EXPECT_TRUE(trace.is_cloud());
  EXPECT_LE(kept.size(), Trace::most_points);
  EXPECT_GT(kept.size(), 1000);
  for (const Point& point : kept) ASSERT_NEAR(std::hypot(point.x, point.y), 1, 1e-9);
}

TEST(Trace, AWindowForgetsWhatIsOlderAndKeepsALevelLine) {
  Trace trace(10);
  for (int at = 0; at <= 100'000; ++at) trace.add({at / 1000.0, 5, at / 1000.0});
  const Range kept = range_of(trace.points(100), &Point::x);
  EXPECT_NEAR(kept.low, 90.05, 0.05);
  EXPECT_EQ(kept.high, 100);
}

Strings labels_of(const Axis& axis) {
  Strings labels;
  for (const Tick& tick : axis.ticks) labels.push_back(tick.label);
  return labels;
}

TEST(Axis, TicksAreRoundAndHaveTheDigitsThatTellThemApart) {
  EXPECT_EQ(labels_of(round_axis({-0.13, 0.31}, 100, 20)),
            (Strings{"-0.1", "0.0", "0.1", "0.2", "0.3"}));
  EXPECT_EQ(labels_of(round_axis({3, 1234}, 100, 30)), (Strings{"500", "1000"}));
  EXPECT_EQ(labels_of(round_axis({47.654321, 47.654326}, 100, 30)),
            (Strings{"47.654322", "47.654324", "47.654326"}));
}

TEST(Axis, OnATerminalEachTickIsInTheMiddleOfARow) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> share(-1, 1);
  for (std::size_t round = 0; round < 2000; ++round) {
    const double low = share(random) * std::pow(10, 6 * share(random));
    const Range range = divisible({low, low + std::pow(10, 3 * share(random))});
    const std::size_t rows = 1 + round % 50;
    const Axis axis = axis_on_rows(range, rows);
    ASSERT_TRUE(axis.range.low <= range.low && range.high <= axis.range.high);
    for (const Tick& tick : axis.ticks) {
      const double row = axis.range.share(std::stod(tick.label)) * static_cast<double>(rows);
      ASSERT_NEAR(row - std::floor(row), 0.5, 0.01) << tick.label;
    }
  }
}

TEST(Canvas, SetsTheDotsOfUnicodesBraille) {
  Canvas canvas(3, 1);
  canvas.draw({{0, 0}, {3, 3}}, "");
  EXPECT_EQ(canvas.row_text(0, Palette(false)), "\u2811\u2884 ");  // dots 1 and 5, 3 and 8
}

TEST(Canvas, ALineHasNoHoles) {
  for (std::size_t columns = 1; columns <= 200; ++columns) {
    Canvas canvas(columns, 1);
    canvas.draw({{0, 0}, {canvas.width(), 0}}, "");
    ASSERT_EQ(canvas.row_text(0, Palette(false)), repeat("\u2809", columns));  // dots 1 and 4
  }
}

TEST(FieldPattern, NamesWholePartsOnly) {
  for (const char* pattern : {"p[2].mm", "p[].mm", "p[2]", "p", "scan.p", "ld.scan.p[].mm"})
    EXPECT_TRUE(names_value(pattern, "ld.scan", "p[2].mm")) << pattern;
  for (const char* pattern : {"mm", "p[2].m", "p[1]", "p[].level", "can.p", "ld.p", "scan"})
    EXPECT_FALSE(names_value(pattern, "ld.scan", "p[2].mm")) << pattern;
}

}  // namespace
}  // namespace rover::plot
