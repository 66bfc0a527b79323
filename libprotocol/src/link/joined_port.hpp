#pragma once

#include "link/link.hpp"

namespace rover {

/// The port, through the same user's tool that shares it; null if none does. The link goes down
/// with that tool. Throws PortInUse if the user chose other settings than it has.
std::unique_ptr<Link> join_port(const Endpoint& endpoint, const LinkOptions& options);

}  // namespace rover
