#include "fuzz/packet_targets.hpp"

#include "capture/pcapng_reader.hpp"
#include "capture/tcp_decoder.hpp"
#include "fuzz/targets.hpp"
#include "protocols/catalog.hpp"
#include "support/packets.hpp"

namespace rover::test {
namespace {

/// The packets and the problem of a file that comes in chunks of this size.
std::string pcapng_transcript(std::string_view file, std::size_t chunk_size) {
  struct Sink final : PacketSink {
    void interface(LinkType /*link*/) override {}
    void packet(const CapturedPacket& packet) override {
      text += fmt::format("{} {}\n", packet.time_us.value_or(-1), to_hex(packet.bytes));
    }
    std::string text;
  } sink;
  PcapngReader reader(sink);
  for (std::size_t at = 0; at < file.size(); at += chunk_size)
    reader.feed(as_bytes(file.substr(at, chunk_size)));
  reader.finish();
  return sink.text + reader.problem();
}

/// Each byte that is sent is the low byte of its sequence number, so it shows where it belongs.
SegmentSpec segment_from(ByteView recipe) {
  const std::uint32_t far_off = (recipe[0] & 0x80) != 0 ? 0x4000'0000 : 0;
  const std::uint32_t just_before_wrap = 0xffff'ff80;
  SegmentSpec segment{.sequence = just_before_wrap + far_off + recipe[1],
                      .flags = static_cast<std::uint8_t>(recipe[0] & 0x1f),
                      .acknowledged = just_before_wrap + recipe[3]};
  if ((recipe[0] & 0x20) != 0) std::swap(segment.from, segment.to);
  std::uint32_t sequence = segment.sequence + ((segment.flags & tcp_syn) != 0 ? 1 : 0);
  while (segment.payload.size() < recipe[2] % 32U) segment.payload += static_cast<char>(sequence++);
  return segment;
}

/// Checks the order of the bytes, and passes them on to be framed without markers.
class OrderCheck final : public TcpListener, FrameSink {
 public:
  explicit OrderCheck(const MessageSet& selection) : decoder_(&selection, *this, {}) {}

  void bytes(const TcpFlow& flow, ByteView bytes, PacketStamp stamp) override {
    std::uint8_t& next = next_byte_.try_emplace(flow.name, bytes[0]).first->second;
    for (const std::uint8_t byte : bytes) require(byte == next++, "bytes come once and in order");
    decoder_.tick(stamp.time_us);
    decoder_.bytes(flow, bytes, stamp);
  }
  void gap(const TcpFlow& flow, std::uint64_t count, PacketStamp stamp) override {
    require(count != 0, "a gap has a size");
    if (const auto next = next_byte_.find(flow.name); next != next_byte_.end())
      next->second = static_cast<std::uint8_t>(next->second + count);
    decoder_.gap(flow, count, stamp);
  }
  void too_late(const TcpFlow& flow, std::uint64_t count, PacketStamp stamp) override {
    decoder_.too_late(flow, count, stamp);
  }
  void end(const TcpFlow& flow) override {
    next_byte_.erase(flow.name);
    decoder_.end(flow);
  }

  bool has_open_flows() const { return !next_byte_.empty(); }

 private:
  void frame(const Frame& frame, const Place& /*place*/) override {
    for (std::size_t i = 1; i < frame.bytes.size(); ++i)
      require(frame.bytes[i] == ((frame.bytes[i - 1] + 1) & 0xff), "no frame spans a gap");
  }
  void fault(const Fault& /*fault*/) override {}

  TcpDecoder decoder_;
  std::map<std::string, std::uint8_t> next_byte_;
};

}  // namespace

void fuzz_packet_headers(std::string_view input) {
  using enum LinkLayer;
  for (const LinkLayer layer : {ethernet, linux_cooked, linux_cooked_2, loopback, raw_ip}) {
    const Packet packet = find_payload(layer, as_bytes(input));
    if (packet.payload.empty()) continue;
    require(input.substr(packet.header_size).starts_with(as_text(packet.payload)),
            "a payload follows its headers");
    require(packet.size == 0 || packet.header_size + packet.payload.size() <= packet.size,
            "a payload lies in its packet");
  }
}

void fuzz_pcapng(std::string_view input) {
  require(pcapng_transcript(input, 7) == pcapng_transcript(input, input.size()),
          "the size of the reads does not matter");
}

void fuzz_tcp(std::string_view input) {
  static const Catalog catalog;
  for (const char* name : {"planetary.status", "planetary"}) {
    OrderCheck check(catalog.selection(name));
    TcpStreams streams(check);
    PacketStamp stamp;
    for (ByteView rest = as_bytes(input); rest.size() >= 4; rest = rest.subspan(4)) {
      std::string packet = tcp_packet(segment_from(rest));
      if ((rest[0] & 0x40) != 0) packet.pop_back();
      stamp.time_us += rest[2] * 1000;
      streams.add(find_payload(LinkLayer::raw_ip, as_bytes(packet)), stamp);
    }
    streams.finish();
    require(!check.has_open_flows(), "every flow ends");
  }
}

}  // namespace rover::test
