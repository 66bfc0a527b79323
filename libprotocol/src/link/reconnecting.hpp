#pragma once

#include <functional>

#include "link/link.hpp"

namespace rover {

/// A link that waits for its other end to appear or return, instead of failing. `open` may be
/// called on another thread; see Lookup.
std::unique_ptr<Link> reconnecting(const Endpoint& endpoint,
                                   std::function<std::unique_ptr<Link>()> open);

}  // namespace rover
