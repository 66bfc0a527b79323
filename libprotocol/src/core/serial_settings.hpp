#pragma once

#include <string>

#include "core/time.hpp"

namespace rover {

/// The control lines that a host sets. One without a value is left as opening the port made it.
struct ModemLines {
  std::optional<bool> dtr{};
  std::optional<bool> rts{};
};

struct SerialSettings {
  enum class Flow { none, rtscts, xonxoff };

  static constexpr int fastest = 50'000'000;

  int baud = 9600;
  int data_bits = 8;
  char parity = 'N';
  int stop_bits = 1;
  Flow flow = Flow::none;

  bool operator==(const SerialSettings&) const = default;

  /// Reads "8N1". Throws UsageError.
  void set_line(std::string_view text);

  /// As --line and --flow take them.
  std::string line_text() const;
  std::string flow_text() const;

  /// "9600 baud 8N1 with flow control none", and the reverse. from_text() throws UsageError.
  std::string text() const;
  static SerialSettings from_text(std::string_view text);

  /// The bytes that may wait in the kernel ahead of a stop: 50 ms of them.
  std::size_t short_queue() const {
    return static_cast<std::size_t>(std::chrono::milliseconds(50) / byte_time());
  }

  Duration time_of(std::size_t bytes) const {
    return byte_time() * static_cast<Duration::rep>(bytes);
  }

  /// How long one byte takes on the wire.
  Duration byte_time() const {
    return Duration(std::nano::den * (1 + data_bits + (parity == 'N' ? 0 : 1) + stop_bits) / baud);
  }
};

}  // namespace rover
