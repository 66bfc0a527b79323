// Reads a layout's [node] and [scan]. Each function throws LayoutError.
#pragma once

#include "schema/layout.hpp"
#include "schema/spec.hpp"

namespace rover {

/// The message that `key` names, without the protocol's name.
const MessageSchema& read_message_name(const SpecTable& table, std::string_view key,
                                       const ProtocolSchema& protocol);

NodeRule read_node_rule(const SpecTable& file, const ProtocolSchema& protocol);

/// The protocol's `node` and `serial` must have been read.
ScanRule read_scan_rule(const SpecTable& file, const ProtocolSchema& protocol);

}  // namespace rover
