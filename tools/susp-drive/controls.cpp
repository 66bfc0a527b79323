#include "susp-drive/controls.hpp"

#include <unistd.h>

#include "common/live/raw_terminal.hpp"
#include "susp-drive/keys.hpp"
#include "text/line_splitter.hpp"
#include "text/text_decoder.hpp"

namespace rover {
namespace {

class LineControls final : public Controls {
 public:
  LineControls(Console& console, int most, Command command)
      : console_(console),
        most_(most),
        command_(std::move(command)),
        lines_([this](const Line& line) { read(line); }) {}

  bool take(std::string_view input) override {
    lines_.feed(decoder_.decode(input));
    return !failed_;
  }

  void stopped(std::string_view why) override { console_.note(fmt::format("stopped: {}", why)); }

  void resume(std::string_view stale) override {
    is_stale_ = true;
    take(stale);
    is_stale_ = false;
    first_is_stale_ = !lines_.unfinished().empty();
  }

  // "100 1" may be what is left of "100 100", and the rover stops now anyway: so a last line
  // without its newline is checked, and not driven.
  void finish() override { lines_.finish(); }

 private:
  void read(const Line& line) {
    const bool is_stale = std::exchange(first_is_stale_, false) || is_stale_;
    const std::string_view text = trim(line.text.substr(0, line.text.find('#')));
    if (failed_ || is_stale || (text.empty() && line.is_whole())) return;
    Motion motion;
    std::string error = "the line is too long";
    failed_ = !line.is_whole() || !parse_motion(text, most_, parser_, motion, error);
    if (failed_) return console_.error(fmt::format("stdin:{}: {}", line.number, error));
    if (line.has_newline) command_(motion);
  }

  Console& console_;
  int most_;
  Command command_;
  TextDecoder decoder_{Encoding::utf8};
  LineSplitter lines_;
  JsonParser parser_;
  bool failed_ = false;
  bool is_stale_ = false;
  bool first_is_stale_ = false;
};

class KeyControls final : public Controls {
 public:
  KeyControls(Console& console, int most, Command command)
      : console_(console),
        keys_(most),
        command_(std::move(command)),
        terminal_(std::in_place, STDIN_FILENO) {
    show("");
  }

  ~KeyControls() override { give_terminal_back(); }

  bool take(std::string_view input) override {
    const Instant now = Clock::now();
    return std::ranges::all_of(input, [&](char byte) { return obey(keys_.press(byte, now)); });
  }

  void tick(Instant now) override { obey(keys_.tick(now)); }
  Instant deadline() const override { return keys_.deadline(); }

  void stopped(std::string_view why) override {
    keys_.reset();
    show(why);
  }

  void suspend() override { give_terminal_back(); }

  void resume(std::string_view /*stale*/) override {
    if (!terminal_) terminal_.emplace(STDIN_FILENO);
  }

 private:
  /// Returns false to quit.
  bool obey(Keys::Action action) {
    if (action == Keys::Action::command) {
      command_(keys_.motion());
      show("");
    }
    return action != Keys::Action::quit;
  }

  void give_terminal_back() {
    if (!terminal_) return;
    terminal_.reset();
    console_.err.write("\r\x1b[K");
    console_.err.write_some_quietly();
  }

  void show(std::string_view why) {
    if (console_.err.backlog() != 0) return;
    const Motion motion = keys_.motion();
    const std::string state =
        motion ? fmt::format("left {:4}  right {:4}", motion->left, motion->right)
               : fmt::format("STOPPED{}{}", why.empty() ? "" : ": ", why);
    console_.err.write(fmt::format("\r{:21} | arrows or WASD, space stops, q quits\x1b[K", state));
  }

  Console& console_;
  Keys keys_;
  Command command_;
  std::optional<RawTerminal> terminal_;
};

}  // namespace

std::unique_ptr<Controls> make_line_controls(Console& console, int most,
                                             Controls::Command command) {
  return std::make_unique<LineControls>(console, most, std::move(command));
}

std::unique_ptr<Controls> make_key_controls(Console& console, int most, Controls::Command command) {
  return std::make_unique<KeyControls>(console, most, std::move(command));
}

}  // namespace rover
