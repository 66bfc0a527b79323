#include <cmath>

#include "common/print/fitted_table.hpp"
#include "common/watch/pager.hpp"
#include "common/watch/sparkline.hpp"
#include "common/watch/watch_table.hpp"
#include "core/unicode.hpp"
#include "support/expect.hpp"
#include "text/json.hpp"

namespace rover::test {
namespace {

TEST(Width, IsInColumnsAndStylesTakeNone) {
  EXPECT_EQ(display_width("温度°e\u0301"), 6);
  EXPECT_EQ(styled_width("\x1b[1mab\x1b[0m"), 2);
  EXPECT_EQ(shorten("温度计", 4), "温…");
  EXPECT_EQ(fold("12, 345, 6789", 10), (Strings{"12, 345, ", "6789"}));
}

TEST(FittedTable, ACellWithoutRoomFollowsItsRow) {
  const std::vector<Row> rows{
      {{"n"}, {"how"}, {"is"}}, {{"a"}, {"1 + 2 + 3"}, {"6"}}, {{"b"}, {"7"}, {"7"}}};
  EXPECT_EQ(fitted_table_text(rows, {1, 1, 1}, 16, Palette(false)),
            "n  how        is\na  1 + 2 + 3  6\nb  7          7\n");
  EXPECT_EQ(fitted_table_text(rows, {1, 1, 1}, 15, Palette(false)),
            "n  how  is\na  ↓    6\n     how: 1 + \n     2 + 3\nb  7    7\n");
}

TEST(Sparkline, SpansWhatItShowsAndAConstantIsNotEmpty) {
  const std::deque<double> numbers{99, 0, 7, NAN, 3};
  EXPECT_EQ(sparkline(numbers, 4), "▁█ ▄");
  EXPECT_EQ(sparkline_extremes(numbers, 4), "0 to 7");
  EXPECT_EQ(sparkline({5, 5}, 9), "▄▄");
  EXPECT_EQ(sparkline_extremes({5, 5}, 9), "steady");
  EXPECT_EQ(sparkline_extremes({47.654321, 47.654329}, 9), "47.654321 to 47.654329");
}

TEST(WatchTable, TheValueIsWholeAtAnyWidthAndTheSparklineTakesTheRest) {
  WatchTable table({}, false);
  JsonParser parser;
  for (int count = 0; count < 300; ++count) {
    table.add(*parser.parse(
                  fmt::format(R"({{"a_group_with_a_long_name":{{"v":[{}]}}}})", 1234000 + count)),
              nullptr, {});
  }
  for (std::size_t width = 20; width <= 200; ++width) {
    const std::string line = table.lines({}, width, Palette(false)).at(2);
    EXPECT_TRUE(has(line, "v[0]  1234299"));
    EXPECT_LE(display_width(line), width);
    EXPECT_TRUE(width < 80 || (display_width(line) >= width - 2 && line.ends_with(" to 1234299")))
        << line;
  }
}

TEST(WatchTable, TheRateOfBurstsIsTheirAverage) {
  WatchTable table({}, false);
  for (int frame = 0; frame < 200; ++frame) {  // eight at once, twice a second
    const Instant now = Instant{} + std::chrono::milliseconds(frame / 8 * 500 + frame % 8);
    table.add({}, nullptr, now);
    ASSERT_TRUE(has(table.lines(now, 80, Palette(false)).at(1), frame < 8 ? "frame" : " 16.0 Hz"));
  }
}

TEST(Pager, KeepsTheHeadingInViewAndTakesKeysInPieces) {
  const Strings lines{"", "first", "a", "b", "c", "", "second", "d"};
  Pager pager;
  EXPECT_EQ(pager.page(lines, 3), (Strings{"", "first", "a"}));
  for (const char* bytes : {"j\x1b", "[", "B\x1bOB"}) pager.press(bytes);
  EXPECT_EQ(pager.page(lines, 3), (Strings{"first", "c", ""}));
  pager.press("\x1b[6~\x1b[6~\x1bOQ");  // the last is F2
  EXPECT_EQ(pager.page(lines, 3), (Strings{"", "second", "d"}));
  EXPECT_FALSE(pager.wants_to_quit());
  pager.press("q");
  EXPECT_TRUE(pager.wants_to_quit());
}

}  // namespace
}  // namespace rover::test
