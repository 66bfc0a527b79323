#pragma once

#include <string_view>

namespace rover {

/// `rx` is from the device, and `tx` to it.
enum class Direction { unknown, rx, tx };

inline std::string_view direction_name(Direction direction) {
  return direction == Direction::unknown ? "" : (direction == Direction::rx ? "rx" : "tx");
}

}  // namespace rover
