#pragma once

#include "link/link.hpp"

namespace rover {

/// An open port that the same user's other tools can join; see join_port(). They hear all that
/// is read from it, and what they send comes to the receiver's on_sent().
std::unique_ptr<Link> share_port(std::unique_ptr<Link> port, const Endpoint& endpoint,
                                 const LinkOptions& options);

}  // namespace rover
