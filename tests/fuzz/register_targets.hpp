#pragma once

#include "framing/envelope.hpp"

namespace rover::test {

/// Each register of a protocol must take any bytes, and go into a request if one can hold it.
/// It does nothing for a protocol that has none.
void check_registers(const Protocol& protocol, std::string_view bytes);

/// SPACE:ADDRESS:TYPE, and sound frames with any contents through the naming and the stops.
void fuzz_registers(std::string_view input);

}  // namespace rover::test
