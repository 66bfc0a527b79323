#pragma once

#include "schema/layout_builder.hpp"
#include "schema/registers.hpp"

namespace rover {

/// Reads a layout's [spaces], [registers], [eeprom] and `identify`; null if it has no spaces. The
/// protocol's messages and `node` must have been read. Throws LayoutError.
std::shared_ptr<const RegisterMap> read_registers(const SpecTable& file, LayoutBuilder& layouts,
                                                  const ProtocolSchema& protocol);

/// The register that SPACE:ADDRESS:TYPE[:ORDER] describes. Throws UsageError.
Register describe_register(const RegisterMap& map, const std::string& text);

}  // namespace rover
