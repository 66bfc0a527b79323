#pragma once

#include <string_view>

#include "framing/message_set.hpp"

namespace rover::test {

/// A frame at the start of `bytes` that has no warnings must encode, and give the same record
/// again.
void check_frame(const MessageSet& one, ByteView bytes, bool unscaled);

/// The input is a layout file, and its own bytes are the frames.
void fuzz_layout(std::string_view input);

/// The input is a stream in each stuffing, and a payload for it.
void fuzz_stuffing(std::string_view input);

/// The input is a stream from a built-in device.
void fuzz_device(std::string_view input);

}  // namespace rover::test
