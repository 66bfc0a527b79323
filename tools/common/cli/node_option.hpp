#pragma once

#include "common/cli/command_line.hpp"
#include "schema/layout.hpp"

namespace rover {

/// --node, which takes a list such as 1,2,5-8. No node is there twice.
void declare_nodes(CommandLine& command_line, const std::string& help, std::vector<Node>& nodes);

/// Throws UsageError unless the protocol's devices can have this address.
void check_node(const ProtocolSchema& protocol, Node node);

}  // namespace rover
