#include "common/watch/watch_view.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace rover {
namespace {

// The alternate screen, no cursor, and no wrapping of long lines.
constexpr std::string_view enter_sequence = "\x1b[?1049h\x1b[?25l\x1b[?7l";
constexpr std::string_view leave_sequence = "\x1b[?7h\x1b[?25h\x1b[?1049l";
constexpr std::size_t messages_shown = 3;

/// The terminal that we draw on, opened afresh so that a read cannot block the links.
FileDescriptor open_keyboard() {
  constexpr int flags = O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
  FileDescriptor keyboard(::open("/proc/self/fd/1", flags));
  return keyboard ? std::move(keyboard) : FileDescriptor(::open("/dev/tty", flags));  // after su
}

}  // namespace

WatchView::WatchView(Console& console, std::string title, const PrintOptions& options,
                     std::function<std::string()> summary)
    : console_(console),
      title_(std::move(title)),
      summary_(std::move(summary)),
      palette_(console_.out.shows_colour()),
      table_(options.fields, options.unscaled),
      keyboard_(open_keyboard()) {
  if (!console_.err.is_terminal()) return;
  console_.divert = [this](std::string_view message) {
    if (messages_.size() == messages_shown) messages_.pop_front();
    messages_.emplace_back(message);
    is_stale_ = true;
  };
}

WatchView::~WatchView() {
  console_.divert = nullptr;
  leave_screen();
  for (const std::string& message : messages_) console_.report(Status::success, message);
}

void WatchView::write(const Record& record) {
  table_.add(record.values, record.message, Clock::now());
  is_stale_ = true;
}

Instant WatchView::deadline() const {
  return drawn_ + (is_stale_ ? std::chrono::milliseconds(100) : std::chrono::milliseconds(500));
}

void WatchView::watch(Poller& poller) const {
  if (keyboard_ && terminal_ && is_in_foreground(keyboard_.get()))
    poller.watch(keyboard_.get(), POLLIN);
}

void WatchView::read_keys(const Poller& poller) {
  if (!keyboard_ || !poller.readable(keyboard_.get())) return;
  std::array<char, 256> keys{};
  const ssize_t count = ::read(keyboard_.get(), keys.data(), keys.size());
  if (count > 0) {
    pager_.press({keys.data(), static_cast<std::size_t>(count)});
    drawn_ = {};
  } else if (count == 0 || (!try_again() && is_in_foreground(keyboard_.get()))) {
    keyboard_ = {};  // the terminal has gone
  }
}

std::vector<std::string> WatchView::screen_lines(Instant now, ScreenSize size) {
  const std::size_t width = size.safe_columns();
  const std::size_t other_rows = 2 + messages_.size();
  std::vector<std::string> lines = pager_.page(table_.lines(now, width, palette_),
                                               std::max(size.rows, other_rows + 2) - other_rows);
  lines.insert(
      lines.begin(),
      fmt::format("{}  {}", palette_.paint(shorten(title_, width / 2), Palette::bold), summary_()));
  lines.resize(std::max(lines.size(), size.rows - std::min(size.rows, other_rows - 1)));
  for (const std::string& message : messages_)
    lines.push_back(palette_.paint(message, Palette::alarm));
  lines.push_back(palette_.paint(pager_.footer(), Palette::dim));
  lines.resize(std::min(lines.size(), size.rows));
  for (std::string& line : lines) line = shorten(line, width);
  return lines;
}

void WatchView::draw(Instant now) {
  if (now < deadline()) return;
  drawn_ = now;
  if (console_.out.backlog() != 0) return;
  if (!terminal_) {
    terminal_.emplace(STDOUT_FILENO);
    console_.out.write(enter_sequence);
  }
  is_stale_ = false;
  console_.out.write(
      fmt::format("\x1b[H{}\x1b[J", fmt::join(screen_lines(now, terminal_size()), "\x1b[K\r\n")));
}

void WatchView::leave_screen() {
  if (!terminal_) return;
  terminal_.reset();
  console_.out.write(leave_sequence);
  console_.out.write_some_quietly();
}

}  // namespace rover
