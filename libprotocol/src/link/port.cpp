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

FileDescriptor open_terminal(const std::string& name, const std::string& path) {
  struct stat file {};
  if (::stat(path.c_str(), &file) != 0) throw_port_error(name, path, errno);
  if (!S_ISCHR(file.st_mode)) throw_port_error(name, path, ENOTTY);
  FileDescriptor fd(::open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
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

std::string what_changes(const SerialSettings& theirs, const SerialSettings& ours) {
  const auto text = [](const SerialSettings& settings) {
    return fmt::format("{} baud {}", settings.baud, settings.line_text());
  };
  return text(theirs) == text(ours) ? "keeping " + text(ours)
                                    : fmt::format("changing {} to {}", text(theirs), text(ours));
}

}  // namespace

Port::Port(const std::string& name, const std::string& path, const LinkOptions& options)
    : fd_(open_terminal(name, path)), settings_(options.serial) {
  if (::flock(fd(), LOCK_EX | LOCK_NB) != 0) {
    if (!options.despite_lock) throw_port_error(name, path, EBUSY);
    holder_ = port_holder(path);
    return;
  }
  const std::string others = programs_with_port_open(path);
  if (!others.empty()) {
    const SerialSettings theirs = terminal_settings(fd(), name);
    settings_ = settings_when_shared(theirs, options);
    options.warn(fmt::format("{}: also open in {}, and a byte reaches only one reader; {}", name,
                             others, what_changes(theirs, settings_)));
    if (options.despite_lock) holder_ = others;
  }
  set_up_terminal(fd(), name, settings_, !others.empty());
}

}  // namespace rover
