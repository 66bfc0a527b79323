#pragma once

#include "common/live/raw_terminal.hpp"
#include "common/print/record_printer.hpp"
#include "common/print/screen.hpp"
#include "common/watch/pager.hpp"
#include "common/watch/watch_table.hpp"

namespace rover {

/// --watch: the table on the terminal's alternate screen, with the latest messages under it.
class WatchView final : public RecordFormat {
 public:
  /// `summary` gives the text that follows the title.
  WatchView(Console& console, std::string title, const PrintOptions& options,
            std::function<std::string()> summary);
  WatchView(const WatchView&) = delete;
  WatchView& operator=(const WatchView&) = delete;

  /// Restores the terminal, and prints the messages again where they will stay.
  ~WatchView() override;

  void write(const Record& record) override;

  /// Draws if it is time to.
  void draw(Instant now);
  Instant deadline() const;

  /// For the keys: call these before and after each poll.
  void watch(Poller& poller) const;
  void read_keys(const Poller& poller);
  bool wants_to_quit() const { return pager_.wants_to_quit(); }

  /// Until the next draw().
  void leave_screen();

 private:
  std::vector<std::string> screen_lines(Instant now, ScreenSize size);

  Console& console_;
  std::string title_;
  std::function<std::string()> summary_;
  Palette palette_;
  WatchTable table_;
  Pager pager_;
  FileDescriptor keyboard_;
  std::deque<std::string> messages_;
  std::optional<RawTerminal> terminal_;
  Instant drawn_{};
  bool is_stale_ = true;
};

}  // namespace rover
