// libserialport refuses a terminal that has no modem lines, or not the name that sysfs knows, and
// the C library's termios has no rates such as 250000. So this speaks to the kernel, whose header
// clashes with <termios.h>: the file is compiled on its own.
#include "link/terminal.hpp"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>
#include <span>

#include "core/file.hpp"
#include "core/text.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

using Flow = SerialSettings::Flow;

/// What a setting's value is written as in the control flags.
struct Code {
  int value;
  tcflag_t bits;
};

// Any rate could be given as a number, but stty and most programs can only read these codes.
constexpr auto rates = std::to_array<Code>(
    {{50, B50},           {75, B75},           {110, B110},         {134, B134},
     {150, B150},         {200, B200},         {300, B300},         {600, B600},
     {1200, B1200},       {1800, B1800},       {2400, B2400},       {4800, B4800},
     {9600, B9600},       {19200, B19200},     {38400, B38400},     {57600, B57600},
     {115200, B115200},   {230400, B230400},   {460800, B460800},   {500000, B500000},
     {576000, B576000},   {921600, B921600},   {1000000, B1000000}, {1152000, B1152000},
     {1500000, B1500000}, {2000000, B2000000}, {2500000, B2500000}, {3000000, B3000000},
     {3500000, B3500000}, {4000000, B4000000}});
constexpr auto sizes = std::to_array<Code>({{5, CS5}, {6, CS6}, {7, CS7}, {8, CS8}});
constexpr tcflag_t parity_bits = PARENB | PARODD | CMSPAR;
constexpr auto parities = std::to_array<Code>(
    {{'E', PARENB}, {'O', PARENB | PARODD}, {'S', PARENB | CMSPAR}, {'M', parity_bits}});

tcflag_t bits_for(std::span<const Code> codes, int value, tcflag_t otherwise) {
  const auto code = std::ranges::find(codes, value, &Code::value);
  return code != codes.end() ? code->bits : otherwise;
}

int value_for(std::span<const Code> codes, tcflag_t bits, int otherwise) {
  const auto code = std::ranges::find(codes, bits, &Code::bits);
  return code != codes.end() ? code->value : otherwise;
}

// termios2 is termios followed by the rate as a number. Emulators lack its calls, so they are made
// only for a rate that has no code.
bool has_odd_rate(const termios2& modes) { return (modes.c_cflag & CBAUD) == BOTHER; }

bool try_read_modes(int fd, termios2& modes) {
  return ::ioctl(fd, TCGETS, &modes) == 0 &&
         (!has_odd_rate(modes) || ::ioctl(fd, TCGETS2, &modes) == 0);
}

termios2 read_modes(int fd, const std::string& name) {
  termios2 modes{};
  if (!try_read_modes(fd, modes)) throw_errno(name);
  return modes;
}

void write_modes(int fd, const std::string& name, const termios2& modes) {
  if (::ioctl(fd, has_odd_rate(modes) ? TCSETS2 : TCSETS, &modes) != 0) throw_errno(name);
}

void set_raw(termios2& modes, bool keeps_read_timing) {
  modes.c_iflag = IGNBRK;
  modes.c_oflag = 0;
  modes.c_lflag = 0;
  modes.c_cflag |= CLOCAL | CREAD;
  // With a count and no time, poll() would wait for that many bytes.
  const bool hides_bytes = modes.c_cc[VMIN] > 1 && modes.c_cc[VTIME] == 0;
  if (keeps_read_timing && !hides_bytes) return;
  modes.c_cc[VMIN] = 1;
  modes.c_cc[VTIME] = 0;
}

void set_line(termios2& modes, const SerialSettings& settings) {
  // Without CIBAUD input has the output's rate. HUPCL would reboot an Arduino after every run.
  modes.c_cflag &= ~tcflag_t{CBAUD | CIBAUD | CSIZE | parity_bits | CSTOPB | CRTSCTS | HUPCL};
  modes.c_cflag |= bits_for(rates, settings.baud, BOTHER) |
                   bits_for(sizes, settings.data_bits, CS8) |
                   bits_for(parities, settings.parity, 0);
  modes.c_ispeed = modes.c_ospeed = static_cast<speed_t>(settings.baud);
  if (settings.stop_bits == 2) modes.c_cflag |= CSTOPB;
  if (settings.flow == Flow::rtscts) modes.c_cflag |= CRTSCTS;
  if (settings.flow == Flow::xonxoff) modes.c_iflag |= IXON | IXOFF;
  // A byte with a parity error is dropped, which framing notices, and not passed on as good.
  if (settings.parity != 'N') modes.c_iflag |= INPCK | IGNPAR;
}

/// A pseudo-terminal or USB gadget has none, and no wire on which speed or parity could be wrong.
bool has_modem_lines(int fd) {
  int lines = 0;
  return ::ioctl(fd, TIOCMGET, &lines) == 0 || (errno != ENOTTY && errno != EINVAL);
}

// A driver does not fail for what it cannot do. It writes back what it did instead.
void check_in_force(int fd, const std::string& name, const SerialSettings& asked) {
  const SerialSettings chosen = terminal_settings(fd, name);
  const auto refuse = [&](const std::string& wanted, const std::string& got) {
    throw IoError(fmt::format("{}: asked for {}, but the driver chose {}", name, wanted, got));
  };
  if (chosen.flow != asked.flow) refuse("--flow " + asked.flow_text(), chosen.flow_text());
  if (!has_modem_lines(fd)) return;
  constexpr double tolerance = 0.03;
  if (std::abs(chosen.baud - asked.baud) > tolerance * asked.baud)
    refuse(fmt::format("{} baud", asked.baud), fmt::to_string(chosen.baud));
  if (chosen.line_text() != asked.line_text()) refuse(asked.line_text(), chosen.line_text());
}

}  // namespace

void make_raw(int fd, const std::string& name) {
  termios2 modes = read_modes(fd, name);
  set_raw(modes, false);
  write_modes(fd, name, modes);
}

SerialSettings terminal_settings(int fd, const std::string& name) {
  const termios2 modes = read_modes(fd, name);
  SerialSettings settings{
      .baud = value_for(rates, modes.c_cflag & CBAUD, static_cast<int>(modes.c_ospeed)),
      .data_bits = value_for(sizes, modes.c_cflag & CSIZE, 8),
      .parity = static_cast<char>(value_for(parities, modes.c_cflag & parity_bits, 'N')),
      .stop_bits = (modes.c_cflag & CSTOPB) != 0 ? 2 : 1};
  if ((modes.c_iflag & IXON) != 0) settings.flow = Flow::xonxoff;
  if ((modes.c_cflag & CRTSCTS) != 0) settings.flow = Flow::rtscts;
  return settings;
}

std::string terminal_state(int fd) {
  termios2 modes{};
  if (!try_read_modes(fd, modes)) return "";
  return {reinterpret_cast<const char*>(&modes), sizeof modes};
}

void restore_terminal_state(int fd, const std::string& state) {
  termios2 modes{};
  state.copy(reinterpret_cast<char*>(&modes), sizeof modes);
  ::ioctl(fd, has_odd_rate(modes) ? TCSETS2 : TCSETS, &modes);
}

void set_up_terminal(int fd, const std::string& name, const SerialSettings& settings,
                     bool is_shared) {
  termios2 modes = read_modes(fd, name);
  set_raw(modes, is_shared && (modes.c_lflag & ICANON) == 0);
  set_line(modes, settings);
  write_modes(fd, name, modes);
  check_in_force(fd, name, settings);
}

void set_modem_lines(int fd, const std::string& name, const ModemLines& lines) {
  for (const auto& [bit, is_on] :
       {std::pair(TIOCM_DTR, lines.dtr), std::pair(TIOCM_RTS, lines.rts)}) {
    if (is_on && has_modem_lines(fd) && ::ioctl(fd, *is_on ? TIOCMBIS : TIOCMBIC, &bit) != 0)
      throw_errno(name);
  }
}

}  // namespace rover
