#pragma once

#include "core/serial_settings.hpp"
#include "framing/held_bytes.hpp"

namespace rover {

/// USB adapters hand bytes over up to 16 ms apart, so a shorter silence means nothing.
inline constexpr Duration least_default_gap = std::chrono::milliseconds(25);

/// The silence that ends a frame: longer than the pauses that adapters and UARTs cause.
inline Duration default_gap(const SerialSettings& settings) {
  // A 16550 UART hands over up to 14 bytes at a time.
  constexpr int bytes_in_a_fifo = 16;
  return std::max(least_default_gap, settings.byte_time() * bytes_in_a_fifo);
}

/// How long the bytes of a line that never falls silent are held.
inline constexpr Duration longest_hold = std::chrono::milliseconds(250);

/// How many of them a framer holds.
inline constexpr std::size_t longest_burst = 131072;

/// Gathers the bytes of a serial line until it falls silent.
class Burst : public HeldBytes {
 public:
  /// `most` is how many bytes make it overdue.
  explicit Burst(Duration gap, std::size_t most = 16384) : gap_(gap), most_(most) {}

  void add(ByteView more, const Place& place, Instant now) {
    if (empty()) first_ = now;
    last_ = now;
    HeldBytes::add(more, place);
  }

  Instant deadline() const { return empty() ? never : last_ + gap_; }

  /// From its first bytes to its last.
  Duration length() const { return last_ - first_; }

  /// The line has not fallen silent for too long, or for too many bytes.
  bool is_overdue() const { return length() >= longest_hold || bytes().size() >= most_; }

  /// Removes `count` bytes, of which there must be some. The rest begin a new burst.
  Bytes take(std::size_t count) {
    Bytes taken(bytes().begin(), bytes().end());
    const Place last = parts().back().place;
    drop(parts().size());
    if (count < taken.size()) add(ByteView(taken).subspan(count), last, last_);
    taken.resize(count);
    return taken;
  }

 private:
  Duration gap_;
  std::size_t most_;
  Instant first_;
  Instant last_;
};

}  // namespace rover
