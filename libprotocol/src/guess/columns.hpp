// What the bytes at one place in frame after frame are.
#pragma once

#include "guess/checksum_judge.hpp"
#include "schema/spec.hpp"

namespace rover::guess {

/// One field of a layout, and why it is there.
struct Part {
  std::size_t at = 0;
  std::size_t size = 0;
  Specs keys{};
  std::string evidence{};
  bool is_understood = true;  ///< and not just bytes

  std::size_t end() const { return at + size; }
};

using Parts = std::vector<Part>;

/// The first keys of a field.
inline Specs field_keys(std::string_view name, std::string_view type) {
  return {text_spec("name", name), text_spec("type", type)};
}

/// The same for a number. `letter` is 'u', 'i' or 'f'.
inline Specs number_keys(std::string_view name, char letter, std::size_t size, bool is_little) {
  Specs keys = field_keys(name, fmt::format("{}{}", letter, 8 * size));
  if (is_little && size > 1) keys.push_back(text_spec("byte_order", "little"));
  return keys;
}

inline Spec bits_key(std::size_t size) {
  return number_spec("bits", static_cast<std::intmax_t>(8 * size));
}

/// The same for so many plain bytes.
inline Specs bytes_keys(std::string_view name, std::size_t size) {
  Specs keys = field_keys(name, "bytes");
  keys.push_back(bits_key(size));
  return keys;
}

/// Counters, numbers that move smoothly, and plain bytes, from `begin` up to `end`. The frames are
/// in the order of time, and all reach that far. Nothing becomes a constant.
Parts describe_columns(const FrameViews& frames, std::size_t begin, std::size_t end);

}  // namespace rover::guess
