#include "common/cli/node_option.hpp"

#include <set>

#include "rover/error.hpp"

namespace rover {
namespace {

std::vector<Node> read_nodes(const std::string& list) {
  constexpr Node longest_range = 65536;
  std::vector<Node> nodes;
  std::set<Node> seen;
  for (const std::string_view item : split(list, ',')) {
    const std::vector<std::string_view> ends = split(trim(item), '-');
    const auto first = parse_whole(ends.front(), 0, UINT32_MAX);
    const auto last = first ? parse_whole(ends.back(), *first, *first + longest_range) : first;
    if (!first || !last || ends.size() > 2)
      throw UsageError(quote(list) + " is not a list of addresses such as 1,2,5-8");
    for (Node node = *first; node <= *last; ++node) {
      if (seen.insert(node).second) nodes.push_back(node);
    }
  }
  return nodes;
}

}  // namespace

void declare_nodes(CommandLine& command_line, const std::string& help, std::vector<Node>& nodes) {
  command_line.value("--node", "LIST", help,
                     [&nodes](const std::string& list) { nodes = read_nodes(list); });
}

void check_node(const ProtocolSchema& protocol, Node node) {
  const NodeRule& rule = protocol.node;
  if (rule.field.empty())
    throw UsageError(fmt::format("--node: {} has no addresses", protocol.name));
  if (rule.holds(node) || node == rule.usual) return;
  throw UsageError(fmt::format("node {}: the {} of a {} device is {} to {}", node, rule.field,
                               protocol.name, rule.first, rule.last));
}

}  // namespace rover
