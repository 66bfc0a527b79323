// Bytes as a link or a recording gives them.
#pragma once

#include "core/bytes.hpp"
#include "core/text.hpp"

namespace rover {

/// TCP clients that are served at once.
inline constexpr std::size_t max_connections = 64;

/// Where the boundaries are: at silences, between datagrams, or nowhere.
enum class Medium { serial, datagram, stream };

/// What was heard of a serial line before a read.
enum class Onset {
  seen,     ///< a silence, or the read before
  unseen,   ///< too little: it came just after listening began, perhaps in mid-frame
  waiting,  ///< nothing: the bytes were there already, so any silences among them are lost
};

struct Chunk {
  ByteView bytes;
  std::string_view peer;  ///< "HOST:PORT" for UDP, "tcp://HOST:PORT" for TCP, or empty
  std::int64_t time_us;
  Onset onset = Onset::seen;
};

/// "127.0.0.1:5005" or "[::1]:5005".
inline std::string host_and_port(const std::string& host, std::uint16_t port) {
  return contains(host, ":") ? fmt::format("[{}]:{}", host, port)
                             : fmt::format("{}:{}", host, port);
}

}  // namespace rover
