#pragma once

#include "common/cli/protocol_options.hpp"
#include "common/print/record_printer.hpp"
#include "link/link.hpp"

namespace rover {

struct SniffOptions {
  Endpoint endpoint;
  std::optional<Endpoint> to;
  LinkOptions link;
  ProtocolOptions protocol;
  std::string reply;
  PrintOptions print;
  std::optional<Duration> gap;
  std::string record;
  std::uint64_t count = UINT64_MAX;
  std::optional<Duration> duration;
  std::optional<Duration> idle;
  bool no_stop = false;
  bool watch = false;
  bool list_ports = false;
  std::string pcap;
  std::string filter;
};

SniffOptions read_sniff_options(Console& console, int argc, char** argv);

}  // namespace rover
