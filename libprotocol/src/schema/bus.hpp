// What a layout says about the devices on a line: how each is addressed, and how to find them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/serial_settings.hpp"
#include "core/time.hpp"
#include "schema/conversation.hpp"
#include "schema/field.hpp"

namespace rover {

/// A device's address on a bus: a servo's ID, or a Modbus unit.
using Node = std::int64_t;

/// Stands for the one device of a protocol that has no addresses.
inline constexpr Node only_node = -1;

/// A layout's [node].
struct NodeRule {
  std::string field{};  ///< empty if the protocol has no addresses
  Node first = only_node;
  Node last = only_node;
  Node usual = only_node;

  bool holds(Node node) const { return node >= first && node <= last; }
};

/// A layout's [scan].
struct ScanRule {
  std::string probe{};  ///< a request that does no harm; empty if there is none
  std::vector<std::pair<std::string, Literal>> values{};
  FieldRules absent{};                   ///< of a reply that says that no such device is there
  std::vector<SerialSettings> speeds{};  ///< the likeliest first
  std::optional<Duration> wait{};        ///< within which most devices begin to answer
  bool lists_speeds = false;             ///< or else `speeds` has at most the layout's usual one
  bool has_own_probe = false;            ///< and not that of a layout which it extends
};

}  // namespace rover
