// What the tools show on a terminal of a given size.
#include <sys/ioctl.h>
#include <termios.h>

#include "core/unicode.hpp"
#include "support/expect.hpp"
#include "support/peers.hpp"

namespace rover::test {
namespace {

void resize(const Pty& screen, unsigned short columns, unsigned short rows) {
  const winsize size{rows, columns, 0, 0};
  ASSERT_EQ(::ioctl(screen.client_fd(), TIOCSWINSZ, &size), 0);
}

std::size_t widest_line(std::string_view text) {
  std::size_t widest = 0;
  for (const std::string& line : lines_of(text)) widest = std::max(widest, count_characters(line));
  return widest;
}

TEST(Explain, FitsTheWidthAndKeepsEveryNumberWhole) {
  const std::string explain = "rover-decode -p planetary.status -o explain -x " + status_hex[0];
  const std::string wide = run(explain).out;
  ASSERT_GT(widest_line(wide), 80);
  for (const std::size_t columns : {80U, 60U}) {
    const std::string fitted = run(fmt::format("COLUMNS={} {}", columns, explain)).out;
    EXPECT_LE(widest_line(fitted), columns) << fitted;
    for (const std::string_view word :
         split_words(std::string_view(wide).substr(wide.find("\na  "))))
      EXPECT_TRUE(has(fitted, word));
  }
  Pty screen("screen");
  resize(screen, 80, 24);
  run("NO_COLOR=1 " + explain + " > screen");
  EXPECT_EQ(screen.read_waiting(), run("COLUMNS=80 " + explain).out);
}

TEST(LiveText, GivesAFrameALineOrFew) {
  for (const auto& [columns, most_lines] :
       {std::pair<std::size_t, std::size_t>(400, 1), {200, 2}, {80, 6}}) {
    Process sniffer(fmt::format(
        "COLUMNS={} exec rover-sniff udp://127.0.0.1:0 -p planetary.status -o text -n 1", columns));
    UdpPeer().send(sniffer.endpoint(), raw(status_hex[0]));
    const std::string text = sniffer.wait().out;
    EXPECT_LE(lines_of(text).size(), most_lines) << text;
    EXPECT_LE(widest_line(text), columns);
    EXPECT_TRUE(has(text, " latitude=18.44°"));
    EXPECT_EQ(std::ranges::count(text, '='), 13);
  }
}

TEST(Watch, ScrollsThroughAListAndQuits) {
  Pty screen("screen");
  resize(screen, 80, 12);
  Process sniffer("exec rover-sniff udp://127.0.0.1:0 -p ld06 --watch > screen");
  UdpPeer().send(sniffer.endpoint(), raw(read_vectors(data_path("devices/ld06.jsonl"))[0].hex));
  const std::string top = screen.read_through("lines 1-10 of 30");
  EXPECT_TRUE(has(top, "points[0].distance    224 mm"));
  EXPECT_FALSE(has(top, "end_angle"));
  screen.write("G");
  EXPECT_TRUE(has(screen.read_through("lines 21-30 of 30"), "334.7°"));
  screen.write("q");
  screen.read_through("\x1b[?1049l");
  EXPECT_EQ(sniffer.wait().status, 0);
}

const std::string live_plot = "NO_COLOR=1 exec rover-plot --fields roll > screen";

std::string angle_record(int time, int roll) {
  return fmt::format("{{\"message\":\"wt901.angle\",\"roll\":{},\"_ts\":{}}}\n", roll, time);
}

/// The next whole picture, as the terminal would show it.
Strings next_picture(Pty& screen) {
  screen.read_through("\x1b[H");
  Strings lines = lines_of(screen.read_through("\x1b[?25h"));
  for (std::string& line : lines) line.erase(line.find("\x1b[K"));
  return lines;
}

TEST(LivePlot, ShowsTheWindowAndTheLatestValueAndFollowsAResize) {
  Pty screen("screen");
  resize(screen, 80, 24);
  Process plotter(live_plot);
  plotter.write(angle_record(1, 170) + angle_record(100, 10) + angle_record(101, 12));
  const std::string small = fmt::format("{}", fmt::join(next_picture(screen), "\n"));
  EXPECT_TRUE(has(small, "roll 12°"));
  EXPECT_TRUE(has(small, "time (s)"));
  EXPECT_TRUE(has(small, "11.0┤"));  // the axis has forgotten the 170
  EXPECT_LT(widest_line(small), 80);
  resize(screen, 200, 50);
  Strings large;
  while (large.size() <= 24) large = next_picture(screen);
  EXPECT_EQ(large.size(), 47);
  EXPECT_GT(widest_line(fmt::format("{}", fmt::join(large, "\n"))), 190);
}

TEST(LivePlot, ATerminalThatTakesNothingDoesNotSlowTheProducer) {
  Pty screen("screen");
  Process plotter(live_plot);
  plotter.write(angle_record(1, 0));
  next_picture(screen);
  ASSERT_EQ(::tcflow(screen.client_fd(), TCOOFF), 0);  // as Ctrl-S does
  std::string records;
  while (records.size() < 4'000'000) records += angle_record(2, 5);  // far more than a pipe holds
  plotter.write(records + angle_record(3, 77));
  ::tcflow(screen.client_fd(), TCOON);
  screen.read_through("roll 77°");
}

TEST(LivePlot, LeavesTheTerminalAsItWasHoweverItEnds) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGKILL}) {
    Pty screen("screen");
    const std::string modes = run("stty -F screen icanon echo; stty -g -F screen").out;
    Process plotter(live_plot);
    plotter.write(angle_record(1, 0));
    std::string drawn = screen.read_through("\x1b[?25h");
    EXPECT_EQ(plotter.stop(signal).status, signal == SIGKILL ? 128 + SIGKILL : 0);
    drawn += screen.read_waiting();
    EXPECT_TRUE(drawn.ends_with("\x1b[?25h"));  // the cursor shows
    EXPECT_FALSE(has(drawn, "\x1b[?1049h"));
    EXPECT_EQ(run("stty -g -F screen").out, modes);
  }
}

}  // namespace
}  // namespace rover::test
