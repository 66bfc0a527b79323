#include "link/endpoint.hpp"

#include "core/text.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

[[noreturn]] void refuse(const Endpoint& endpoint, std::string_view why) {
  throw UsageError(fmt::format("{}: {}", quote(endpoint.text), why));
}

void read_address(std::string_view address, Endpoint& endpoint) {
  const std::size_t colon = address.rfind(':');
  if (colon == address.npos || address.ends_with(']')) {
    refuse(endpoint, "the port is missing, as in udp://127.0.0.1:5005");
  }
  const auto port = parse_integer<std::uint16_t>(address.substr(colon + 1));
  if (!port) refuse(endpoint, "the port must be a number from 0 to 65535");
  std::string_view host = address.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) {
    host = host.substr(1, host.size() - 2);
  } else if (host.find_first_of(":[]") != host.npos) {
    refuse(endpoint, "an IPv6 address goes in brackets, as in udp://[::1]:5005");
  }
  endpoint.host = host;
  endpoint.port = *port;
}

void read_usb(std::string_view ids, Endpoint& endpoint) {
  const std::vector<std::string_view> parts = split(ids, ':');
  const auto vendor = parse_integer<std::uint16_t>(parts[0], 16);
  const auto product = parse_integer<std::uint16_t>(parts.size() > 1 ? parts[1] : "", 16);
  if (!vendor || !product) refuse(endpoint, "expected usb:VID:PID[:SERIAL], as in usb:0403:6001");
  endpoint.vendor = *vendor;
  endpoint.product = *product;
  if (parts.size() > 2) endpoint.serial = ids.substr(parts[0].size() + parts[1].size() + 2);
}

}  // namespace

Endpoint parse_endpoint(std::string_view text) {
  using Kind = Endpoint::Kind;
  Endpoint endpoint{.text = std::string(text)};
  if (text.starts_with("udp://") || text.starts_with("tcp://")) {
    endpoint.kind = text[0] == 'u' ? Kind::udp : Kind::tcp;
    read_address(text.substr(6), endpoint);
  } else if (consume(text, "usb:")) {
    endpoint.kind = Kind::usb;
    read_usb(text, endpoint);
  } else if (consume(text, "pty:")) {
    endpoint.kind = Kind::pty;
    endpoint.path = text;
    if (text.empty()) refuse(endpoint, "the path of the link is missing, as in pty:/tmp/rover");
  } else if (text.empty() || contains(text, "://") ||
             (contains(text, ":") && !contains(text, "/"))) {
    refuse(endpoint,
           "expected a device, usb:VID:PID, pty:PATH, udp://HOST:PORT or tcp://HOST:PORT");
  } else {
    endpoint.path = text;
  }
  return endpoint;
}

Endpoint parse_local_address(std::string_view text) {
  Endpoint endpoint{.kind = Endpoint::Kind::udp, .text = std::string(text)};
  if (!consume(text, "udp://")) consume(text, "tcp://");
  std::string address(text);
  if (all_digits(text)) {
    address.insert(0, ":");
  } else if (!contains(text, ":") || text.ends_with(']')) {
    address += ":0";
  }
  read_address(address, endpoint);
  return endpoint;
}

}  // namespace rover
