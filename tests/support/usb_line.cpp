#include "support/usb_line.hpp"

#include <random>

#include "core/text.hpp"

namespace rover::test {
namespace {

using UsbReads = std::vector<UsbLine::Read>;

/// From 0 to 1. The standard's distributions differ between libraries.
double fraction(std::mt19937& random) { return static_cast<double>(random() % 1024) / 1024; }

/// Each byte, when its last bit has arrived.
UsbReads on_the_wire(const UsbLine& line, const Strings& frames, std::mt19937& random) {
  UsbReads bytes;
  double due = 0;
  double time = 0;
  for (const std::string& frame : frames) {
    time = std::max(time, due + line.device_jitter * fraction(random));
    for (const char byte : frame) bytes.push_back({time += 10 / line.baud, {byte}});
    due += line.period;
  }
  bytes.erase(bytes.begin(), bytes.begin() + static_cast<std::ptrdiff_t>(line.unheard));
  return bytes;
}

UsbReads through_adapter(const UsbLine& line, const UsbReads& bytes) {
  const bool has_timer = line.adapter == Adapter::ftdi || line.adapter == Adapter::ftdi_1ms;
  const double timer = line.adapter == Adapter::ftdi ? 0.016 : 0.001;
  const double idle = line.adapter == Adapter::ch340 ? 30 / line.baud : 1e6;
  UsbReads packets;
  std::string held;
  double flush_at = timer * line.timer_phase;
  for (const auto& [time, byte] : bytes) {
    if (time > flush_at && !held.empty()) packets.push_back({flush_at, std::exchange(held, "")});
    while (has_timer && flush_at < time) flush_at += timer;
    if (!has_timer) flush_at = time + idle;
    held += byte;
    if (held.size() < (has_timer ? 62U : 32U)) continue;
    packets.push_back({time, std::exchange(held, "")});
    if (has_timer) flush_at = time + timer;
  }
  if (!held.empty() && line.adapter != Adapter::only_full_32) packets.push_back({flush_at, held});
  return packets;
}

}  // namespace

std::vector<UsbLine::Read> UsbLine::carry(const Strings& frames) const {
  std::mt19937 random(seed);
  UsbReads reads;
  for (const Read& packet : through_adapter(*this, on_the_wire(*this, frames, random))) {
    if (!reads.empty() && reads.back().time >= packet.time) {
      reads.back().bytes += packet.bytes;  // a late read takes all that is there
    } else {
      reads.push_back({packet.time + host_jitter * fraction(random), packet.bytes});
    }
  }
  return reads;
}

std::string as_recording(const std::vector<UsbLine::Read>& reads) {
  std::string lines;
  for (const auto& [time, bytes] : reads) {
    lines += fmt::format("{{\"_ts\":{:.6f},\"_dir\":\"rx\",\"_hex\":\"{}\"}}\n", 1.7e9 + time,
                         to_hex(as_bytes(bytes)));
  }
  return lines;
}

}  // namespace rover::test
