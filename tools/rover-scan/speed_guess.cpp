#include "rover-scan/speed_guess.hpp"

#include <bit>
#include <set>

namespace rover {
namespace {

bool is_text(ByteView bytes) {
  const auto letters = std::ranges::count_if(
      as_text(bytes), [](char c) { return is_printable_ascii(c) || is_space(c); });
  return bytes.size() >= 8 && 100 * letters > 97 * std::ssize(bytes);
}

/// The bits that differ from both their neighbours on the wire.
int lone_bits_in(std::uint8_t byte) {
  const unsigned with_start_and_stop = unsigned{byte} << 1U | 0x200U;
  const unsigned edges = (with_start_and_stop ^ with_start_and_stop >> 1U) & 0x1ffU;
  return std::popcount(edges & edges >> 1U);
}

/// Frames have some of the same bytes again and again, and noise has not.
bool is_noise(ByteView bytes) {
  constexpr std::size_t run = 3;
  constexpr std::size_t enough = 100;
  if (bytes.size() < enough) return false;
  std::set<std::string_view> different;
  for (std::size_t at = 0; at + run <= bytes.size(); ++at)
    different.insert(as_text(bytes.subspan(at, run)));
  return 100 * different.size() > 97 * (bytes.size() - run + 1);
}

/// A receiver that is too slow gets fewer bytes than were sent. One that is too fast sees each bit
/// more than once, and so few lone ones. So the product of both rates peaks at the right speed.
double score_of(const SpeedSample& sample) {
  double lone_bits = 0;
  for (const std::uint8_t byte : sample.bytes) lone_bits += lone_bits_in(byte);
  const double seconds = to_seconds(sample.time);
  double score = static_cast<double>(sample.bytes.size()) / seconds * lone_bits / seconds;
  if (sample.speed.baud % 4800 == 0) score *= 1.5;  // the commonest speeds
  if (is_text(sample.bytes)) score *= 100;
  return is_noise(sample.bytes) ? score / 100 : score;
}

}  // namespace

const SpeedSample* likeliest_speed(const std::vector<SpeedSample>& samples) {
  const SpeedSample* best = nullptr;
  for (const SpeedSample& sample : samples) {
    if (!sample.bytes.empty() && (best == nullptr || score_of(sample) > score_of(*best)))
      best = &sample;
  }
  return best;
}

}  // namespace rover
