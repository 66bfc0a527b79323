// The protocol of data/bus.toml, made without the code under test.
#pragma once

#include <numeric>

#include "support/data.hpp"

namespace rover::test {

inline const std::string bus_layout = " -L \"$DATA\"/bus.toml ";

/// 0xAA, these bytes, and their sum.
inline std::string bus(std::string_view hex) {
  const Bytes body = from_hex(hex);
  return '\xaa' + raw(hex) + static_cast<char>(std::accumulate(body.begin(), body.end(), 0));
}

inline std::string bus_hex(std::string_view hex) { return to_hex(as_bytes(bus(hex))); }

}  // namespace rover::test
