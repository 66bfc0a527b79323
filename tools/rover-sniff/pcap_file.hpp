#pragma once

#include "rover-sniff/options.hpp"

namespace rover {

/// Prints the UDP and TCP payloads of the capture that --pcap names. `selection` may be null.
void read_pcap(const SniffOptions& options, const MessageSet* selection, RecordPrinter& printer);

}  // namespace rover
