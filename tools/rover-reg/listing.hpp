#pragma once

#include "common/print/record_printer.hpp"

namespace rover {

/// --list: a protocol's registers, as a table or as JSON Lines. Throws UsageError.
void list_registers(Console& console, const Catalog& catalog, const Protocol& protocol,
                    PrintOptions::Format format);

/// What to do about a protocol that has address spaces, but no table.
std::string without_names_text(const Catalog& catalog, const Protocol& protocol);

}  // namespace rover
