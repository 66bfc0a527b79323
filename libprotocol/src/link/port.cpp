#include "link/port.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text.hpp"
#include "link/port_errors.hpp"
#include "link/port_holders.hpp"
#include "link/terminal.hpp"

namespace rover {
namespace {

FileDescriptor open_terminal(const std::string& name, const std::string& path, bool despite_lock) {
  struct stat file {};
  if (::stat(path.c_str(), &file) != 0) throw_port_error(name, path, errno);
  if (!S_ISCHR(file.st_mode)) throw_port_error(name, path, ENOTTY);
  FileDescriptor fd(::open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
  if (!fd && errno == EBUSY && despite_lock) {  // TIOCEXCL, which screen and Qt set
    throw IoError(
        fmt::format("{}: nothing was sent: {} locks out everyone but root; end it, or use sudo",
                    name, port_holder(path)));
  }
  if (!fd) throw_port_error(name, path, errno);
  if (::isatty(fd.get()) == 0) throw_port_error(name, path, ENOTTY);
  return fd;
}

/// The other program's settings, but for those that the user chose.
SerialSettings settings_when_shared(const SerialSettings& theirs, const LinkOptions& options) {
  SerialSettings settings = options.chose_line ? options.serial : theirs;
  settings.baud = options.chose_baud || theirs.baud <= 0 ? options.serial.baud : theirs.baud;
  // XON/XOFF is on wherever nobody turned it off, and would swallow the bytes 11 and 13.
  const bool keeps_flow = !options.chose_flow && theirs.flow == SerialSettings::Flow::rtscts;
  settings.flow = keeps_flow ? theirs.flow : options.serial.flow;
  return settings;
}

ModemLines lines_to_set(const LinkOptions& options, bool is_shared) {
  ModemLines lines = options.chosen_lines;
  if (is_shared) return lines;
  if (!lines.dtr) lines.dtr = options.usual_lines.dtr;
  if (!lines.rts && options.serial.flow != SerialSettings::Flow::rtscts)
    lines.rts = options.usual_lines.rts;
  return lines;
}

std::string also_open_in(const std::string& others) {
  return fmt::format("also open in {}, and a byte reaches only one reader", others);
}

std::string what_changes(const SerialSettings& theirs, const SerialSettings& ours) {
  const auto text = [](const SerialSettings& settings) {
    return fmt::format("{} baud {}", settings.baud, settings.line_text());
  };
  return text(theirs) == text(ours) ? "keeping " + text(ours)
                                    : fmt::format("changing {} to {}", text(theirs), text(ours));
}

}  // namespace

Port::Port(std::string name, std::string path, const LinkOptions& options)
    : name_(std::move(name)),
      path_(std::move(path)),
      options_(options),
      fd_(open_terminal(name_, path_, options.despite_lock)),
      settings_(options.serial) {
  if (::flock(fd(), LOCK_EX | LOCK_NB) != 0) {
    if (!options.despite_lock) throw_port_error(name_, path_, EBUSY);
    holder_ = port_holder(path_);
    return;
  }
  const std::string others = programs_with_port_open(path_);
  if (options.despite_lock) holder_ = others;
  if (options.restores_settings) found_state_ = terminal_state(fd());
  try {
    others.empty() ? set_up(false) : share(also_open_in(others));
    set_modem_lines(fd(), name_, lines_to_set(options, !others.empty()));
  } catch (const IoError&) {
    restore();
    throw;
  }
}

void Port::restore() const {
  if (!found_state_.empty()) restore_terminal_state(fd(), found_state_);
}

void Port::retune(const SerialSettings& settings) {
  const SerialSettings before = std::exchange(settings_, settings);
  try {
    set_up(true);
  } catch (const IoError&) {
    settings_ = before;
    set_up(true);
    throw;
  }
  options_.serial = settings;
}

void Port::check_before_reading() {
  if (!holder_.empty()) return;
  const std::string state = terminal_state(fd());
  if (state == state_ || state.empty()) return;
  const std::string others = programs_with_port_open(path_);
  share(others.empty() ? "another program changed its settings, which may have cost bytes"
                       : "now " + also_open_in(others));
}

// A STOP must go at the speed of the commands before it, whoever has come since.
void Port::check_before_sending() {
  options_.serial = settings_;
  options_.chose_baud = options_.chose_line = options_.chose_flow = true;
  check_before_reading();
}

void Port::share(const std::string& what_happened) {
  const SerialSettings theirs = terminal_settings(fd(), name_);
  settings_ = settings_when_shared(theirs, options_);
  options_.warn(fmt::format("{}: {}; {}", name_, what_happened, what_changes(theirs, settings_)));
  set_up(true);
}

void Port::set_up(bool is_shared) {
  set_up_terminal(fd(), name_, settings_, is_shared);
  state_ = terminal_state(fd());
}

}  // namespace rover
