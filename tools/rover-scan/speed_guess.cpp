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
double lone_bits_in(ByteView bytes) {
  double count = 0;
  for (const std::uint8_t byte : bytes) {
    const unsigned with_start_and_stop = unsigned{byte} << 1U | 0x200U;
    const unsigned edges = (with_start_and_stop ^ with_start_and_stop >> 1U) & 0x1ffU;
    count += std::popcount(edges & edges >> 1U);
  }
  return count;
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
  if (is_oversampled(sample.bytes) || is_noise(sample.bytes)) return 0;
  const double lone_bits = lone_bits_in(sample.bytes);
  const double seconds = to_seconds(sample.time);
  double score = static_cast<double>(sample.bytes.size()) / seconds * lone_bits / seconds;
  if (sample.speed.baud % 4800 == 0) score *= 1.5;  // the commonest speeds
  return is_text(sample.bytes) ? score * 100 : score;
}

}  // namespace

bool is_oversampled(ByteView bytes) {
  constexpr double fewest_in_a_byte = 0.03;
  return lone_bits_in(bytes) <= fewest_in_a_byte * static_cast<double>(bytes.size());
}

const SpeedSample* likeliest_speed(const std::vector<SpeedSample>& samples) {
  const SpeedSample* best = nullptr;
  for (const SpeedSample& sample : samples) {
    if (score_of(sample) > (best != nullptr ? score_of(*best) : 0)) best = &sample;
  }
  return best;
}

}  // namespace rover
