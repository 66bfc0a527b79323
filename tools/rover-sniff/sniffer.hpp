#pragma once

#include "exchange/sides.hpp"
#include "rover-sniff/options.hpp"

namespace rover {

/// Listens, forwards and prints until a limit, a signal or a failure ends it.
void sniff(const SniffOptions& options, const Catalog& catalog, Sides& sides,
           RecordPrinter& printer);

}  // namespace rover
