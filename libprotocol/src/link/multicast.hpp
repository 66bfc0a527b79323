#pragma once

#include "link/socket.hpp"

namespace rover {

/// Joins a group on every interface, or on the one that an IPv6 address names. That lasts as long
/// as the returned sockets, and serves every socket that is bound to the group. Throws IoError.
std::vector<FileDescriptor> join_group(const Address& group, const std::string& name);

}  // namespace rover
