// Reading every built-in layout takes several times as long as the rest of a run on one frame. So
// layouts/frame-starts.txt lists how each device's frames begin, and a test keeps it true.
#pragma once

#include <set>
#include <string_view>

#include "core/bytes.hpp"

namespace rover {

/// The built-in devices that could have a frame with a checksum in these bytes. `boundaries` are
/// the offsets at which the rovers' frames begin, and the end.
std::set<std::string_view> devices_that_may_fit(ByteView bytes,
                                                const std::set<std::size_t>& boundaries);

}  // namespace rover
