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

void SerialSettings::set_line(std::string_view text) {
  if (text.size() != 3 || !is_one_of(text[0], "5678") || !is_one_of(text[1], "NEOMSneoms") ||
      !is_one_of(text[2], "12")) {
    throw UsageError(
        quote(text) +
        " is not data bits (5-8), parity (N, E, O, M, S) and stop bits (1, 2), as in 8N1");
  }
  data_bits = text[0] - '0';
  parity = static_cast<char>(text[1] & ~0x20);
  stop_bits = text[2] - '0';
}

std::string SerialSettings::line_text() const {
  return fmt::format("{}{}{}", data_bits, parity, stop_bits);
}

std::string SerialSettings::text() const {
  return fmt::format("{} baud {} with flow control {}", baud, line_text(), flow_text());
}

SerialSettings SerialSettings::from_text(std::string_view text) {
  const std::vector<std::string_view> words = split_words(text);
  SerialSettings settings;
  settings.set_line(words.size() > 2 ? words[2] : "");
  settings.baud = std::max(1, parse_integer<int>(words[0]).value_or(0));
  if (words.back() != "none")
    settings.flow = words.back() == "rtscts" ? Flow::rtscts : Flow::xonxoff;
  return settings;
}

std::string SerialSettings::flow_text() const {
  if (flow == Flow::none) return "none";
  return flow == Flow::rtscts ? "rtscts" : "xonxoff";
}

}  // namespace rover
