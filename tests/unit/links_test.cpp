#include "capture/packet_headers.hpp"
#include "common/watch/watch_table.hpp"
#include "link/endpoint.hpp"
#include "protocols/catalog.hpp"
#include "rover/error.hpp"
#include "support/expect.hpp"

namespace rover::test {
namespace {

TEST(Endpoint, EveryForm) {
  EXPECT_EQ(parse_endpoint("udp://[::1]:5005").host, "::1");
  EXPECT_EQ(parse_endpoint("tcp://:65535").port, 65535);
  EXPECT_EQ(parse_endpoint("usb:0403:6001:A:1").serial, "A:1");
  EXPECT_EQ(parse_endpoint("usb:1a86:7523").vendor, 0x1a86);
  EXPECT_EQ(parse_endpoint("pty:a/b").path, "a/b");
  EXPECT_EQ(parse_endpoint("/dev/serial/by-path/pci-0000:00:14.0").kind, Endpoint::Kind::device);
  EXPECT_EQ(parse_local_address("5005").port, 5005);
  for (const char* text : {"", "udp://host", "udp://h:65536", "udp://::1:5", "http://h:1",
                           "localhost:5005", "usb:0403", "pty:"}) {
    EXPECT_THROW(parse_endpoint(text), UsageError) << text;
  }
}

TEST(SerialSettings, AByteTakesItsStartParityAndStopBits) {
  SerialSettings settings{.baud = 1000};
  settings.set_line("7e2");
  EXPECT_EQ(settings.byte_time(), std::chrono::milliseconds(11));
  EXPECT_THROW(settings.set_line("9N1"), UsageError);
}

const std::string udp = "9c40 138d 000a 0000 0140";
const std::string ipv4 = "4500 001e 0000 0000 4011 0000 c000020a c0000214 " + udp;
const std::string ipv6_addresses =
    " 20010db8000000000000000000000001 20010db8000000000000000000000002 ";
const std::string macs = "020000000002 020000000001 ";

std::string found_in(LinkLayer layer, const std::string& hex) {
  const Bytes bytes = from_hex(hex);
  const Packet packet = find_payload(layer, bytes);
  return packet.kind == Packet::Kind::udp ? packet.peer + " " + to_hex(packet.payload)
                                          : packet.problem;
}

TEST(PacketHeaders, EveryLinkLayer) {
  using enum LinkLayer;
  const std::string expected = "192.0.2.10:40000 0140";
  EXPECT_EQ(found_in(ethernet, macs + "0800 " + ipv4 + " 00000000"), expected);
  EXPECT_EQ(found_in(ethernet, macs + "88a8 0001 8100 0002 0800 " + ipv4), expected);
  EXPECT_EQ(found_in(linux_cooked, "0000 0304 0006 0000000000000000 0800 " + ipv4), expected);
  EXPECT_EQ(found_in(linux_cooked_2, "0800 0000 00000001 0304 00 06 0000000000000000 " + ipv4),
            expected);
  EXPECT_EQ(found_in(loopback, "02000000 " + ipv4), expected);
  EXPECT_EQ(found_in(raw_ip, "60000000 0012 00 40" + ipv6_addresses + "1100 000000000000 " + udp),
            "[2001:db8::1]:40000 0140");
  EXPECT_EQ(found_in(ethernet, macs + "0806 0001"), "");
}

TEST(PacketHeaders, CutAndFragmentedPacketsAreReported) {
  EXPECT_TRUE(has(found_in(LinkLayer::raw_ip, ipv4.substr(0, ipv4.size() - 2)),
                  "1 of 2 bytes were captured"));
  EXPECT_TRUE(
      has(found_in(LinkLayer::raw_ip, std::string(ipv4).replace(15, 4, "2000")), "fragment"));
  EXPECT_TRUE(has(found_in(LinkLayer::raw_ip,
                           "60000000 0012 2c 40" + ipv6_addresses + "1100 0001 00000000 " + udp),
                  "fragment"));
}

TEST(WatchTable, ShowsTheRateTheHistoryAndFreshChanges) {
  WatchTable table({}, false);
  JsonParser parser;
  const Catalog catalog;
  Instant now = Instant{} + std::chrono::seconds(1);
  for (const int speed : {0, 70, 30}) {
    table.add(*parser.parse(fmt::format(R"({{"message":"susp.lmov","speed":{}}})", speed)),
              catalog.find("susp.lmov"), now += std::chrono::milliseconds(250));
  }
  EXPECT_TRUE(has(table.lines(now, 80, Palette(false)).at(1), "3 frames  4.0 Hz"));
  EXPECT_TRUE(has(table.lines(now, 80, Palette(false)).at(2), "* speed  30  ▁█▄ 0 to 70"));
  now += std::chrono::seconds(5);
  EXPECT_TRUE(has(table.lines(now, 80, Palette(false)).at(1), "silent for 5 s"));
  EXPECT_FALSE(has(table.lines(now, 80, Palette(false)).at(2), "*"));
}

}  // namespace
}  // namespace rover::test
