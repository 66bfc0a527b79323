#include "capture/packet_headers.hpp"

#include <arpa/inet.h>
#include <net/ethernet.h>

#include "core/chunk.hpp"
#include "core/text.hpp"

namespace rover {
namespace {

/// What an IP header says about the bytes that follow it.
struct IpContent {
  int family;
  ByteView addresses;  ///< the source's, then the destination's
  ByteView captured;
  std::size_t size;
};

std::uint16_t word_at(ByteView bytes, std::size_t at) {
  return static_cast<std::uint16_t>(bytes[at] << 8 | bytes[at + 1]);
}

std::uint32_t long_word_at(ByteView bytes, std::size_t at) {
  return std::uint32_t{word_at(bytes, at)} << 16 | word_at(bytes, at + 2);
}

Packet broken(std::string problem) {
  return {.kind = Packet::Kind::broken, .problem = std::move(problem)};
}
Packet cut_header() {
  return broken("it is cut short inside its headers; capture with tcpdump -s 0");
}
Packet fragment() {
  return broken("it is a fragment of a larger datagram, and fragments are not joined");
}

/// Counts an outer header into the sizes that are known.
Packet behind(std::size_t header_size, Packet packet) {
  if (packet.header_size != 0) packet.header_size += header_size;
  if (packet.size != 0) packet.size += header_size;
  return packet;
}

Packet with_size(std::size_t size, Packet packet) {
  packet.size = size;
  return packet;
}

enum class Party { source, destination };

/// UDP and TCP both begin with the two ports.
std::string address_text(const IpContent& ip, Party party) {
  const std::size_t index = party == Party::source ? 0 : 1;
  std::array<char, INET6_ADDRSTRLEN> text{};
  ::inet_ntop(ip.family, &ip.addresses[index * ip.addresses.size() / 2], text.data(), text.size());
  return host_and_port(text.data(), word_at(ip.captured, 2 * index));
}

Packet with_payload(Packet::Kind kind, ByteView captured, std::size_t header, std::size_t length) {
  const ByteView rest = captured.subspan(std::min(header, captured.size()));
  Packet packet{.kind = kind, .payload = rest.first(std::min(length, rest.size()))};
  packet.header_size = header;
  if (rest.size() < length) {
    packet.kind = Packet::Kind::broken;
    packet.problem =
        fmt::format("it is cut short: {} of {} were captured; capture with tcpdump -s 0",
                    rest.size(), count_of(length, "byte"));
  }
  return packet;
}

Packet read_udp(const IpContent& ip) {
  constexpr std::size_t header = 8;
  if (ip.captured.size() < header) return cut_header();
  const std::size_t size = word_at(ip.captured, 4);
  if (size < header || size > ip.size) return broken("its UDP and IP lengths disagree");
  Packet packet = with_payload(Packet::Kind::udp, ip.captured, header, size - header);
  packet.peer = address_text(ip, Party::source);
  packet.receiver = address_text(ip, Party::destination);
  return packet;
}

Packet read_tcp(const IpContent& ip) {
  constexpr std::size_t least_header = 20;
  enum Flag : std::uint8_t { fin = 0x01, syn = 0x02, rst = 0x04, push = 0x08, ack = 0x10 };
  const ByteView bytes = ip.captured;
  if (bytes.size() < least_header) return cut_header();
  const std::size_t header = std::size_t{4} * (bytes[12] >> 4U);
  if (header < least_header || header > ip.size) return broken("its TCP and IP lengths disagree");
  const auto has = [&](Flag flag) { return (bytes[13] & flag) != 0; };
  const std::string source = address_text(ip, Party::source);
  const std::string destination = address_text(ip, Party::destination);
  Packet packet = with_payload(Packet::Kind::tcp, bytes, header, ip.size - header);
  packet.peer = "tcp://" + source;
  packet.tcp = {.flow = source + " > " + destination,
                .reverse_flow = destination + " > " + source,
                .source_port = word_at(bytes, 0),
                .destination_port = word_at(bytes, 2),
                .sequence = long_word_at(bytes, 4),
                .acknowledged = has(ack) ? std::optional(long_word_at(bytes, 8)) : std::nullopt,
                .length = ip.size - header,
                .syn = has(syn),
                .fin = has(fin),
                .rst = has(rst),
                .push = has(push)};
  return packet;
}

bool is_udp_or_tcp(std::uint8_t protocol) {
  return protocol == IPPROTO_UDP || protocol == IPPROTO_TCP;
}

/// `claimed` is the size that the IP header gives the whole of `bytes`. It is 0 in a TCP packet
/// that was captured before the network card cut it into segments.
Packet read_transport(std::uint8_t protocol, int family, ByteView bytes, std::size_t header,
                      std::size_t claimed) {
  if (bytes.size() < header) return cut_header();
  const std::size_t size = claimed == 0 && protocol == IPPROTO_TCP ? bytes.size() : claimed;
  const IpContent ip{family, family == AF_INET ? bytes.subspan(12, 8) : bytes.subspan(8, 32),
                     bytes.subspan(header), size - std::min(size, header)};
  return behind(header, protocol == IPPROTO_UDP ? read_udp(ip) : read_tcp(ip));
}

Packet read_ipv4(ByteView bytes) {
  constexpr std::size_t least_header = 20;
  constexpr std::size_t more_fragments_and_offset = 0x3fff;
  if (bytes.size() < 4) return cut_header();
  const std::size_t header = std::size_t{4} * (bytes[0] & 0xfU);
  const std::size_t claimed = word_at(bytes, 2);
  const std::size_t size = header >= least_header && claimed >= header ? claimed : 0;
  if (bytes.size() < least_header) return with_size(size, cut_header());
  const std::uint8_t protocol = bytes[9];
  if (!is_udp_or_tcp(protocol)) return {.size = size};
  const bool is_offloaded = protocol == IPPROTO_TCP && claimed == 0 && header >= least_header;
  if (size == 0 && !is_offloaded) return broken("its IP header is malformed");
  if ((word_at(bytes, 6) & more_fragments_and_offset) != 0) return with_size(size, fragment());
  return with_size(size, read_transport(protocol, AF_INET, bytes, header, size));
}

constexpr std::size_t ipv6_header_size = 40;

Packet read_ipv6_content(ByteView bytes, std::size_t claimed) {
  constexpr std::size_t offset_and_more_fragments = 0xfff9;
  if (bytes.size() < ipv6_header_size) return cut_header();
  std::size_t at = ipv6_header_size;
  std::uint8_t next = bytes[6];
  while (!is_udp_or_tcp(next)) {
    const bool is_fragment = next == IPPROTO_FRAGMENT;
    if (!is_fragment && next != IPPROTO_HOPOPTS && next != IPPROTO_ROUTING &&
        next != IPPROTO_DSTOPTS)
      return {};
    if (bytes.size() < at + 8) return cut_header();
    next = bytes[at];
    if (is_fragment && (word_at(bytes, at + 2) & offset_and_more_fragments) != 0) {
      return is_udp_or_tcp(next) ? fragment() : Packet{};
    }
    at += is_fragment ? 8 : 8 * (std::size_t{bytes[at + 1]} + 1);
  }
  return read_transport(next, AF_INET6, bytes, at, claimed);
}

Packet read_ipv6(ByteView bytes) {
  if (bytes.size() < 7) return cut_header();
  const std::size_t length = word_at(bytes, 4);
  const std::size_t size = length != 0 || bytes[6] == IPPROTO_NONE ? ipv6_header_size + length : 0;
  return with_size(size, read_ipv6_content(bytes, size));
}

Packet read_ip(ByteView bytes) {
  if (bytes.empty()) return cut_header();
  const int version = bytes[0] >> 4;
  if (version == 4) return read_ipv4(bytes);
  return version == 6 ? read_ipv6(bytes) : Packet{};
}

Packet read_arp(ByteView bytes) {
  constexpr std::size_t header = 8;
  constexpr std::size_t ipv4_address_size = 4;
  if (bytes.size() < header || word_at(bytes, 2) != ETHERTYPE_IP || bytes[5] != ipv4_address_size)
    return {};
  const std::size_t hardware_address_size = bytes[4];
  return {.size = header + 2 * (hardware_address_size + ipv4_address_size)};
}

/// For link layers that name their payload by an EtherType at `type_at`.
Packet read_by_type(ByteView bytes, std::size_t type_at, std::size_t header) {
  constexpr std::size_t vlan_tag_size = 4;
  for (; bytes.size() >= header; type_at = header + 2, header += vlan_tag_size) {
    const std::uint16_t type = word_at(bytes, type_at);
    const ByteView content = bytes.subspan(header);
    if (type == ETHERTYPE_IP || type == ETHERTYPE_IPV6) return behind(header, read_ip(content));
    if (type == ETHERTYPE_ARP) return behind(header, read_arp(content));
    if (type != ETH_P_8021Q && type != ETH_P_8021AD && type != ETH_P_QINQ1) return {};
  }
  return cut_header();
}

}  // namespace

Packet find_payload(LinkLayer layer, ByteView captured) {
  switch (layer) {
    case LinkLayer::ethernet:
      return read_by_type(captured, 12, 14);
    case LinkLayer::linux_cooked:
      return read_by_type(captured, 14, 16);
    case LinkLayer::linux_cooked_2:
      return read_by_type(captured, 0, 20);
    case LinkLayer::loopback:
      return captured.size() < 4 ? cut_header() : behind(4, read_ip(captured.subspan(4)));
    case LinkLayer::raw_ip:
      break;
  }
  return read_ip(captured);
}

}  // namespace rover
