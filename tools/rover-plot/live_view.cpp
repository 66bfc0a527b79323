#include "rover-plot/live_view.hpp"

#include "rover-plot/text_chart.hpp"

namespace rover::plot {
namespace {

constexpr Duration frame_time = std::chrono::milliseconds(80);
constexpr Duration notable_silence = std::chrono::seconds(2);

/// The cursor's row, and two for messages.
constexpr std::size_t rows_left_free = 3;

constexpr std::string_view begin_frame =
    "\x1b"
    "7\x1b[?25l\x1b[H";
constexpr std::string_view end_frame =
    "\x1b"
    "8\x1b[?25h";

}  // namespace

void LiveView::refresh(Instant now) {
  if (now < next_) return;
  next_ = now + frame_time;
  const std::uint64_t records = collector_.counts().records;
  if (std::exchange(records_, records) != records) heard_ = now;
  if (records + collector_.counts().of_other_messages == 0 || out_.backlog() != 0) return;
  const Chart chart = make_chart(collector_, Span::window);
  draw(chart, status_text(chart, now));
  // Reading comes first, however long a frame takes.
  next_ = std::max(next_, now + 5 * (Clock::now() - now));
}

std::string LiveView::status_text(const Chart& chart, Instant now) const {
  if (records_ == 0) return "waiting for " + quote(collector_.wanted().messages);
  if (const auto missing = collector_.missing(); !missing.empty()) return missing[0];
  if (chart.panels.empty())
    return "waiting for a number to plot; rover-sniff gives none without -p";
  if (now - heard_ < notable_silence) return "Ctrl-C ends";
  return fmt::format("silent for {:.0f} s", to_seconds(now - heard_));
}

void LiveView::draw(const Chart& chart, std::string_view status) {
  const ScreenSize size = terminal_size();
  const std::size_t rows = std::max(size.rows, rows_left_free + 1) - rows_left_free;
  if (!size_) {
    out_.write(std::string(size.rows - 1, '\n'));  // what was on the screen scrolls away unharmed
  } else if (*size_ != size) {
    out_.write(fmt::format("\x1b[{}H\x1b[J\x1b[{}H", rows + 1, size.rows));
  }
  size_ = size;
  std::vector<std::string> lines =
      chart_as_text(chart, status, {size.safe_columns(), rows}, Palette(out_.shows_colour()));
  lines.resize(rows);
  out_.write(fmt::format("{}{}\x1b[K{}", begin_frame, fmt::join(lines, "\x1b[K\r\n"), end_frame));
}

}  // namespace rover::plot
