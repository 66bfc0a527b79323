// How "susp-drive --stop" reaches the same user's susp-drive that is driving the same endpoint.
// Connecting is the request, and the driver's end of the connection closes when it has stopped.
#pragma once

#include "core/poller.hpp"
#include "link/local_socket.hpp"

namespace rover {

class StopRequests {
 public:
  /// Call once the endpoint is open. Returns false if no name was free to listen on.
  bool listen(const Endpoint& endpoint);

  void watch(Poller& poller) const { poller.watch(listener_.get(), POLLIN); }

  /// Whether a request has come, by now.
  bool has_come();

 private:
  FileDescriptor listener_;
  std::optional<LocalPeer> asker_;
};

/// Asks each driver to stop, and waits briefly for them. Returns whether any has.
bool end_drivers(const Endpoint& endpoint);

}  // namespace rover
