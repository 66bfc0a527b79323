#pragma once

#include "codec/message.hpp"
#include "common/print/table.hpp"

namespace rover {

/// -o explain: the frame's bytes and bits with a bracket under each field, then the working.
std::string explain_frame(const Message& message, ByteView bytes, ByteView request,
                          std::string_view caption, const Palette& palette,
                          std::size_t width = SIZE_MAX);

/// The letter that ties a field in a drawing to its row in the table.
char field_key(std::size_t index);

/// "48-63", or "7".
std::string range_label(std::size_t first, std::size_t count);

}  // namespace rover
