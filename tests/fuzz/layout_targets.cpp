#include "fuzz/layout_targets.hpp"

#include "common/print/explain.hpp"
#include "core/unicode.hpp"
#include "exchange/lookalikes.hpp"
#include "exchange/motions.hpp"
#include "fuzz/register_targets.hpp"
#include "fuzz/targets.hpp"
#include "rover/error.hpp"
#include "schema/mavlink/dialect.hpp"
#include "support/transcript.hpp"

namespace rover::test {
namespace {

std::string record_of(const Frame& frame, bool unscaled, Warnings& warnings) {
  Record record;
  frame.decode(unscaled, record);
  warnings = record.warnings;
  return json_text(record.values);
}

/// Checks each frame that a framer finds, with the one message that it is.
class FrameChecker final : public FrameSink {
 public:
  explicit FrameChecker(const Catalog& catalog) : catalog_(catalog) {}

  void frame(const Frame& frame, const Place& /*place*/) override {
    constexpr int most_checked = 8;
    Warnings warnings;
    const std::string at_once = record_of(frame, true, warnings);
    findings += at_once;
    if (++frames_ > most_checked) return;
    require(at_once == record_of({frame.message, frame.bytes, frame.payload}, true, warnings),
            "the envelope's placing changes nothing");
    if (!frame.message->info().needs_request)
      check_frame(catalog_.selection(frame.message->name()), frame.bytes, true);
  }
  void fault(const Fault& fault) override {
    require(!fault.what.empty() && is_utf8(fault.what), "a fault has a reason");
  }
  void skipped(ByteView bytes) override { findings += to_hex(bytes); }

  std::string findings;

 private:
  const Catalog& catalog_;
  int frames_ = 0;
};

void check_stream(const Catalog& catalog, const std::string& name, ByteView bytes) {
  const auto read_in = [&](std::size_t chunk) {
    const MessageSet& selection = catalog.selection(name);
    FrameChecker checker(catalog);
    ReplyContext replies;
    StreamFramer framer(selection, replies, checker, {.confirm = StreamFramer::Confirm::none});
    for (std::size_t at = 0; at < bytes.size(); at += chunk)
      framer.feed(bytes.subspan(at, std::min(chunk, bytes.size() - at)), {});
    framer.finish();
    return checker.findings;
  };
  require(read_in(bytes.size()) == read_in(1 + bytes.size() % 61),
          "chunk boundaries change nothing");
}

void check_stop(const Catalog& catalog, const Message& message, ByteView frame) {
  Motions motions(catalog, EncodeOptions().now_ms);
  motions.note(message, frame);
  for (const Stop& stop : motions.stops().frames)
    require(motions.effect_of(stop.message, stop.frame) == Effect::stop, "a stop is one");
}

/// A random payload rarely has a right checksum, so it is also put into a sound frame.
void check_as_payload(const Catalog& catalog, const Message& unknown, std::string_view input) {
  const std::string hex = to_hex(as_bytes(input.substr(input.size() / 2, input.size() % 97)));
  Value record{Value::Kind::group};
  std::deque<std::string> texts;
  for (const FieldInfo& field : *unknown.info().fields) {
    if (field.holds != FieldInfo::Holds::nothing) {
      const std::string byte =
          std::to_string(static_cast<std::uint8_t>(input[texts.size() % input.size()]));
      const bool is_text = unknown.info().is_line();
      texts.push_back(field.name != "payload"
                          ? byte
                          : (is_text ? std::string(input.substr(input.size() / 2)) : hex));
      record.items.push_back({Value::Kind::untyped, field.name, texts.back()});
    }
  }
  Bytes frame;
  Findings findings;
  if (!unknown.encode(record, {.unscaled = true, .force = true}, frame, findings)) return;
  require(catalog.selection(unknown.name()).find(frame, {.at_end = true}).frame.bytes.size() ==
              frame.size(),
          "what is encoded is a frame");
  check_stream(catalog, catalog.protocol_of(unknown.name())->name(), frame);
}

void check_protocol(const Catalog& catalog, const std::string& name, std::string_view input) {
  if (input.empty()) return;
  check_stream(catalog, name, as_bytes(input));
  if (const Message* unknown = catalog.find(name + ".unknown"))
    check_as_payload(catalog, *unknown, input);
}

constexpr std::array<std::string_view, 8> stuffings{"'cobs'",
                                                    "'slip'",
                                                    "'hdlc'",
                                                    "{start=2,end=3,escape=16}",
                                                    "{end=10,escape=92,xor=64}",
                                                    "'xbee'",
                                                    "'dynamixel'",
                                                    "'serialtransfer'"};

}  // namespace

void check_frame(const MessageSet& one, ByteView bytes, bool unscaled) {
  const Message& message = *one.messages()[0];
  require(is_utf8(explain_frame(message, bytes, {}, "", Palette(true))), "an explanation is UTF-8");
  const Match match = one.find(bytes, {.at_end = true, .may_lack_checksum = true});
  if (match.kind != Match::Kind::frame)
    return require(!message.diagnose(bytes, {}).what.empty(), "a fault has a reason");
  Warnings warnings;
  const std::string text = record_of(match.frame, unscaled, warnings);
  JsonParser parser;
  const Value* record = parser.parse(text);
  require(record != nullptr, "a record is JSON");
  if (!warnings.empty()) return;
  Bytes frame;
  Findings findings;
  require(message.encode(*record, {.unscaled = unscaled}, frame, findings),
          "a clean record encodes: " + findings.error);
  const bool may_respell = message.rules().text_start == '{';  // 5.0 becomes 5
  require(
      may_respell || record_of(one.find(frame, {.at_end = true}).frame, unscaled, warnings) == text,
      "a record survives a round trip");
}

void fuzz_layout(std::string_view input) {
  if (mavlink::is_dialect(input, "")) return;  // its includes would be this machine's files
  Catalog own;
  std::string name;
  try {
    name = own.load_text(input, "fuzz.toml");
  } catch (const LayoutError& error) {
    const bool may_be_in_base = contains(input, "extends") && contains(error.what(), ".toml:");
    return require(std::string_view(error.what()).starts_with("fuzz.toml:") || may_be_in_base,
                   "a mistake names its file");
  }
  for (const auto& message : own.protocol_of(name)->messages) {
    const MessageSet& first = own.selection(own.protocol_of(name)->messages[0]->name());
    const MessageSet& alone = own.selection(message->name());
    require(could_share_bytes(first, alone) == could_share_bytes(alone, first),
            "likeness goes both ways");
    const std::size_t size =
        message->info().size != 0 ? message->info().size : input.size() % 64 + 1;
    if (size > 256 || message->info().needs_request) continue;
    const std::string filler = repeat(input, size / input.size() + 1);
    const ByteView frame = as_bytes(filler).last(size);
    check_frame(alone, frame, true);
    if (message->info().size != 0) check_stop(own, *message, frame);
  }
  check_registers(*own.protocol_of(name), input);
  // Lines that begin with '#' are comments to the file, and so are free to be frames.
  const std::size_t comment = input.rfind('#');
  check_protocol(own, name,
                 input.substr(comment == input.npos ? input.size() / 2 : comment + 1, 256));
}

void fuzz_stuffing(std::string_view input) {
  static const Catalog catalog = [] {
    Catalog all;
    for (std::size_t i = 0; i < stuffings.size(); ++i) {
      all.load_text(
          fmt::format(
              "name='s{}'\n[frame]\nstuffing={}\nfields=[{}{{type='payload'}}]\n"
              "[[messages]]\nname='m'\nfields=[{{type='u8',count_of='a'}},{{name='a',type='u16',"
              "count='any'}}]",
              i, stuffings.at(i),
              i < 5 ? ""
                    : "{type='u8',const=0x7e},{type='u8',length='payload'},{name='x',type='u8'},"),
          "stuffing.toml");
    }
    return all;
  }();
  check_protocol(catalog, fmt::format("s{}", input.size() % stuffings.size()),
                 input.substr(0, 600));
}

void fuzz_device(std::string_view input) {
  static const Catalog catalog;
  static const std::vector<std::string> names = catalog.device_names();
  check_protocol(catalog, names[input.size() % names.size()], input);
}

}  // namespace rover::test
