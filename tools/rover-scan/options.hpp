#pragma once

#include "common/cli/protocol_options.hpp"
#include "link/link.hpp"

namespace rover {

struct ScanOptions {
  enum class Format { json, text };

  Endpoint endpoint;
  LinkOptions link;
  ProtocolOptions protocol;
  std::vector<int> bauds;
  std::vector<Node> nodes;
  std::optional<Duration> wait;
  std::uint64_t count = UINT64_MAX;
  Format format = Format::json;
  std::string record;
};

ScanOptions read_scan_options(Console& console, int argc, char** argv);

/// What to try for a protocol, or without one for any, within -b and --line. The likeliest is
/// first.
std::vector<SerialSettings> speeds_to_try(const Protocol* protocol, const ScanOptions& options);

}  // namespace rover
