#pragma once

#include "framing/envelope.hpp"

namespace rover {

/// The message and the part of `junk` that come closest to being a frame: with the most bits of
/// constants right, and then the earliest. Its message is null if all of them are markerless.
Frame nearest_miss(const Messages& messages, ByteView junk, ByteView request);

}  // namespace rover
