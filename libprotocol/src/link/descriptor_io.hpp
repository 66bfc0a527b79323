// The one read and write path of ports, pseudo-terminals and TCP connections.
#pragma once

#include "link/link.hpp"

namespace rover {

/// Reads once and passes the bytes on. False if the other end has gone; errno then says how, and
/// is 0 for a plain end.
bool receive_from(int fd, std::string_view peer, Receiver& receiver);

/// Writes what fits. Throws LinkDown, naming `subject`, if the other end has gone.
std::optional<std::size_t> send_to(int fd, ByteView bytes, std::string_view subject,
                                   bool is_socket = false);

/// The answer to FIONREAD or TIOCOUTQ; 0 if there is none.
std::size_t queue_size(int fd, unsigned long request);

}  // namespace rover
