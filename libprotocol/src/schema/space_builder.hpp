#pragma once

#include "schema/registers.hpp"

namespace rover {

/// Reads a layout's [spaces], in the order of the file. The protocol's messages and `node` must
/// have been read. Throws LayoutError.
std::vector<AddressSpace> read_address_spaces(const SpecTable& file,
                                              const ProtocolSchema& protocol);

}  // namespace rover
