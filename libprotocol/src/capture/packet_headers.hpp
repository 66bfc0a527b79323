// Finds the UDP or TCP payload in a captured packet.
#pragma once

#include "core/bytes.hpp"

namespace rover {

enum class LinkLayer { ethernet, linux_cooked, linux_cooked_2, loopback, raw_ip };

struct TcpHeader {
  std::string flow{};          ///< one direction: "192.0.2.10:40000 > 192.0.2.20:5005"
  std::string reverse_flow{};  ///< the other direction of the same connection
  std::uint16_t source_port = 0;
  std::uint16_t destination_port = 0;
  std::uint32_t sequence = 0;
  std::optional<std::uint32_t> acknowledged{};  ///< the reverse flow has arrived up to here
  std::size_t length = 0;                       ///< of the payload as it was sent
  bool syn = false;
  bool fin = false;
  bool rst = false;
  bool push = false;
};

struct Packet {
  enum class Kind { other, udp, tcp, broken };

  Kind kind = Kind::other;
  ByteView payload{};     ///< of a packet that is cut short, as much as was captured
  std::string peer{};     ///< who sent it, as a Chunk has it
  std::string problem{};  ///< if broken

  /// Bytes before the payload; 0 if it was not found.
  std::size_t header_size = 0;

  /// Bytes of the whole packet as its headers claim, with the link header and without Ethernet's
  /// padding. Any sound IP or ARP header gives it, whatever the kind; otherwise it is 0, as it is
  /// where segmentation offload left the length out.
  std::size_t size = 0;

  /// Also for a broken packet that is only cut short.
  std::optional<TcpHeader> tcp{};

  std::string receiver{};  ///< of a datagram
};

Packet find_payload(LinkLayer layer, ByteView captured);

}  // namespace rover
