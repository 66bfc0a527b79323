#pragma once

#include "framing/envelope.hpp"

namespace rover {

/// For bytes that gave no frame of a layout file's protocol: tries the usual mistakes, and returns
/// a sentence for each change with which most of the bytes would decode.
std::vector<std::string> changes_that_fit(const Protocol& protocol, ByteView sample);

}  // namespace rover
