// Tells the text that firmware prints for people from the frames that share its line.
#pragma once

#include "codec/message.hpp"

namespace rover {

inline bool is_text_byte(std::uint8_t byte) {
  constexpr char colour_code_start = '\x1b';
  const auto c = static_cast<char>(byte);
  return is_printable_ascii(c) || is_space(c) || c == colour_code_start;
}

/// Whether all of `bytes` is text, and enough of it to tell.
bool is_plain_text(ByteView bytes);

/// The last plain text that ends with a line end or with `bytes`; empty if there is none.
ByteView last_text(ByteView bytes);

/// Whether some of `bytes`, read as frames of `message`, would be text instead.
bool holds_text(ByteView bytes, const Message& message);

/// For a message: "7 bytes of text ('ready')". `start` is the first of `size` bytes.
std::string describe_text(ByteView start, std::uint64_t size);

}  // namespace rover
