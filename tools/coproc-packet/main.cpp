#include "capture/capture_decoder.hpp"
#include "common/cli/capture_options.hpp"
#include "common/live/repeated_frame.hpp"
#include "common/live/reply_printer.hpp"
#include "coproc-packet/detect.hpp"
#include "coproc-packet/options.hpp"
#include "protocols/coproc/answers.hpp"
#include "protocols/coproc/record.hpp"

namespace rover {
namespace {

constexpr Duration default_wait = std::chrono::seconds(1);

void send(Console& console, const PacketOptions& options, const Catalog& catalog,
          const coproc::Packet& packet, const Bytes& frame) {
  const MessageSet& selection = catalog.selection("coproc");
  RecordPrinter printer(console, options.print, catalog, {&selection});
  Session session(console);
  Transport transport(options.endpoint, options.link);
  RepeatedFrame source([&] { return Outgoing{frame, selection.messages()[0]}; }, 1);
  // If nothing is asked, whatever the node sends is printed until the wait has run its course.
  const bool asks = coproc::asks_something(packet);
  const Expectation expectation{.replies = &reply_selection(catalog, "coproc"),
                                .wait = options.wait.value_or(asks ? default_wait : Duration{}),
                                .count = asks ? 1 : UINT64_MAX,
                                .is_optional = !asks};
  ReplyPrinter replies(printer, catalog, options.endpoint.text);
  Sender(session, transport, replies, catalog, {}, source, [&](const Outgoing&) {
    return expectation.wait == Duration::zero() ? std::nullopt : std::optional(expectation);
  }).run();
}

void build_or_send(Console& console, const PacketOptions& options, const Catalog& catalog) {
  coproc::Packet packet{options.dest, options.src};
  Findings findings;
  Bytes frame;
  if (!coproc::read_words(options.arguments, packet.commands, findings) ||
      !coproc::write_frame(packet, coproc::PacketChecksum::named(options.protocol.checksum), frame,
                           findings)) {
    return console.error(findings.error);
  }
  if (options.verb == "send") return send(console, options, catalog, packet, frame);
  print_bytes(console.out, frame, options.byte_format, true);
}

void parse(Console& console, const PacketOptions& options, const Catalog& catalog) {
  const MessageSet& selection = catalog.selection("coproc");
  RecordPrinter printer(console, options.print, catalog, {&selection});
  read_captures(
      console, options.capture, options.arguments, selection, [&](const std::string& source) {
        return std::make_unique<CaptureDecoder>(selection, printer, source, DecodeOptions{});
      });
}

void detect(Console& console, const PacketOptions& options, const Catalog& catalog) {
  ChecksumTally tally;
  read_captures(console, options.capture, options.arguments, catalog.selection("coproc"),
                [&](const std::string& source) { return tally.make_sink(console, source); });
  tally.print_verdict(console);
}

void run(Console& console, const PacketOptions& options) {
  const Catalog catalog(options.protocol.checksum);
  if (options.verb == "parse") return parse(console, options, catalog);
  if (options.verb == "detect") return detect(console, options, catalog);
  build_or_send(console, options, catalog);
}

}  // namespace
}  // namespace rover

int main(int argc, char** argv) {
  return rover::run_tool("coproc-packet", [&](rover::Console& console) {
    rover::run(console, rover::read_packet_options(console, argc, argv));
  });
}
