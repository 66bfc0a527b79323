#include "recognition/frame_starts.hpp"

#include <algorithm>
#include <bitset>
#include <map>

#include "core/text.hpp"
#include "protocols/builtin_layouts.hpp"

namespace rover {
namespace {

/// The first two bytes that a device's frames of one size may have.
struct FrameStart {
  std::size_t size;  ///< 0 if it varies
  std::bitset<256> first;
  std::bitset<256> second;

  bool begins(ByteView bytes) const {
    return bytes.size() > 1 && first[bytes[0]] && second[bytes[1]];
  }
};

/// "01-04,0f"
std::bitset<256> read_byte_set(std::string_view text) {
  std::bitset<256> bytes;
  for (const std::string_view range : split(text, ',')) {
    const std::size_t last =
        parse_integer<std::uint8_t>(range.substr(range.size() - 2), 16).value();
    for (std::size_t byte = parse_integer<std::uint8_t>(range.substr(0, 2), 16).value();
         byte <= last; ++byte)
      bytes.set(byte);
  }
  return bytes;
}

std::map<std::string_view, std::vector<FrameStart>> read_frame_starts() {
  std::map<std::string_view, std::vector<FrameStart>> starts;
  for (const std::string_view line : split(builtin_frame_starts(), '\n')) {
    if (line.empty() || line[0] == '#') continue;
    const std::vector<std::string_view> words = split(line, ' ');
    starts[words.at(0)].push_back({parse_integer<std::size_t>(words.at(1), 10).value_or(0),
                                   read_byte_set(words.at(2)), read_byte_set(words.at(3))});
  }
  return starts;
}

/// Whether frames could run from a boundary to a later one.
bool may_fill(const std::vector<FrameStart>& starts, ByteView bytes,
              const std::set<std::size_t>& boundaries) {
  std::set<std::size_t> reached = boundaries;  // it grows ahead of the loop
  for (const std::size_t at : reached) {
    for (const FrameStart& start : starts) {
      if (!start.begins(bytes.subspan(at))) continue;
      if (start.size == 0 || boundaries.contains(at + start.size)) return true;
      if (at + start.size < bytes.size()) reached.insert(at + start.size);
    }
  }
  return false;
}

/// Two sync bytes are rare enough to be looked for anywhere.
bool has_sync_word(const std::vector<FrameStart>& starts, ByteView bytes) {
  return std::ranges::any_of(starts, [&](const FrameStart& start) {
    if (start.first.count() != 1 || start.second.count() != 1) return false;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      if (start.begins(bytes.subspan(at))) return true;
    }
    return false;
  });
}

}  // namespace

std::set<std::string_view> devices_that_may_fit(ByteView bytes,
                                                const std::set<std::size_t>& boundaries) {
  std::set<std::string_view> devices;
  for (const auto& [device, starts] : read_frame_starts()) {
    if (may_fill(starts, bytes, boundaries) || has_sync_word(starts, bytes)) devices.insert(device);
  }
  return devices;
}

}  // namespace rover
