#include "common/print/screen.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include "core/text.hpp"

namespace rover {
namespace {

using Extent = std::optional<std::size_t>;

Extent if_plausible(std::size_t extent) {
  constexpr std::size_t largest = 2000;
  return extent == 0 ? Extent() : std::min(extent, largest);
}

Extent from_environment(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? Extent() : if_plausible(parse_integer<std::size_t>(text).value_or(0));
}

Extent from_terminal(unsigned short winsize::*side) {
  // Live text asks for each record, in order to follow a resize. A pipe need not pay for that.
  static const bool is_terminal = ::isatty(STDOUT_FILENO) != 0;
  if (!is_terminal) return {};
  winsize size{};
  return ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? if_plausible(size.*side) : Extent();
}

}  // namespace

ScreenSize terminal_size() {
  const ScreenSize chosen = chosen_size();
  return {from_terminal(&winsize::ws_col).value_or(chosen.columns),
          from_terminal(&winsize::ws_row).value_or(chosen.rows)};
}

ScreenSize chosen_size() {
  constexpr ScreenSize usual;
  return {chosen_width().value_or(usual.columns),
          from_environment("LINES").value_or(from_terminal(&winsize::ws_row).value_or(usual.rows))};
}

Extent chosen_width() {
  const Extent columns = from_environment("COLUMNS");
  return columns ? columns : from_terminal(&winsize::ws_col);
}

bool is_in_foreground(int terminal) {
  const pid_t group = ::tcgetpgrp(terminal);
  return group <= 0 || group == ::getpgrp();  // a terminal that is not ours has no jobs for us
}

}  // namespace rover
