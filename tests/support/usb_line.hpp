// A device on a serial line behind an adapter, on a simulated clock.
#pragma once

#include "support/data.hpp"

namespace rover::test {

enum class Adapter {
  ftdi,         ///< flushes every 16 ms, or at 62 bytes
  ftdi_1ms,     ///< the same, set to low latency
  ch340,        ///< flushes at 32 bytes, or when the line has been idle for three bytes' time
  only_full_32  ///< never hands over fewer than 32 bytes
};

/// Times are in seconds.
struct UsbLine {
  struct Read {
    double time;
    std::string bytes;
  };

  Adapter adapter = Adapter::ftdi;
  double baud = 9600;
  double period = 0.02;      ///< frames follow each other directly if they take longer
  double timer_phase = 0;    ///< from 0 to 1
  double device_jitter = 0;  ///< how late a frame may start
  double host_jitter = 0;    ///< how late a read may be
  std::size_t unheard = 0;   ///< bytes that pass before the listener joins
  unsigned seed = 1;

  /// What the listener reads while the device sends one of `frames` each period.
  std::vector<Read> carry(const Strings& frames) const;
};

/// The reads as rover-sniff would record them.
std::string as_recording(const std::vector<UsbLine::Read>& reads);

}  // namespace rover::test
