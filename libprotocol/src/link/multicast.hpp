#pragma once

#include "core/poller.hpp"
#include "link/socket.hpp"

namespace rover {

/// Keeps this machine in a multicast group, for every socket that is bound to it: on every
/// interface, also one that is plugged in later, or on the one that an IPv6 address names.
class GroupMembership {
 public:
  /// `name` is for messages. Throws IoError.
  GroupMembership(const Address& group, const std::string& name);

  void watch(Poller& poller) const { poller.watch(interface_news_.get(), POLLIN); }
  void service(const Poller& poller);

 private:
  /// Returns the last errno.
  int join();

  Address group_;
  FileDescriptor interface_news_;
  std::vector<FileDescriptor> members_;
};

}  // namespace rover
