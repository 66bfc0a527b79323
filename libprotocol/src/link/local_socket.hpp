// How one user's tools find each other. The sockets are in Linux's abstract namespace, so that a
// killed tool leaves nothing behind. Those have no permissions, so each end checks the other's
// user.
#pragma once

#include <optional>

#include "core/file.hpp"
#include "link/endpoint.hpp"

namespace rover {

/// The same text for every name of a device or address; empty if there is no such device.
/// Throws IoError.
std::string identity_of(const Endpoint& endpoint);

/// A non-blocking connection to a process of the same user.
struct LocalPeer {
  FileDescriptor socket;
  int process = 0;

  /// Whether it is stopped, as by Ctrl-Z, and so will not answer.
  bool is_suspended() const;
};

/// Nothing if the name is taken.
FileDescriptor listen_locally(const std::string& name);

/// Nothing if nobody waits, or it is another user.
std::optional<LocalPeer> accept_locally(const FileDescriptor& listener);

/// Nothing if nobody listens there, or it is another user.
std::optional<LocalPeer> connect_locally(const std::string& name);

}  // namespace rover
