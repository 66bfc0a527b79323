#include "fuzz/targets.hpp"

#include <numeric>

#include "common/print/record_format.hpp"
#include "core/unicode.hpp"
#include "framing/burst_framer.hpp"
#include "fuzz/layout_targets.hpp"
#include "fuzz/mavlink_targets.hpp"
#include "fuzz/packet_targets.hpp"
#include "fuzz/plot_targets.hpp"
#include "fuzz/register_targets.hpp"
#include "guess/guess.hpp"
#include "link/endpoint.hpp"
#include "records/record_encoder.hpp"
#include "records/record_input.hpp"
#include "rover/error.hpp"
#include "support/transcript.hpp"
#include "susp-drive/keys.hpp"
#include "text/csv.hpp"

namespace rover::test {
namespace {

const Catalog& catalog() {
  static const Catalog loaded = [] {
    Catalog all;
    for (const std::string& path : files_in(source_path("libprotocol/examples")))
      all.load_file(path);
    all.load_file(data_path("every-type.toml"));
    return all;
  }();
  return loaded;
}

/// The length chooses, so that seed files need no header.
const MessageSet& selection_for(std::string_view input) {
  constexpr std::array names{"planetary.status",
                             "susp",
                             "vehicle.gateway_command",
                             "coproc",
                             "aero",
                             "dynamixel",
                             "vehicle.steering_command",
                             "planetary",
                             "every",
                             ""};
  return catalog().selection(names[input.size() % names.size()]);
}

std::function<void(std::string_view)> capture_target(std::vector<InputFormat> formats) {
  return [formats = std::move(formats)](std::string_view input) {
    const InputFormat format = formats[input.size() / 10 % formats.size()];
    const MessageSet& selection = selection_for(input);
    require(read_capture(selection, input, SIZE_MAX / 2, format) ==
                read_capture(selection, input, 1 + input.size() % 7, format),
            "chunk boundaries change nothing");
  };
}

void fuzz_framer(std::string_view input) {
  const MessageSet& selection = selection_for(input);
  Transcript found;
  ReplyContext replies;
  BurstFramer framer(selection, replies, found, least_default_gap,
                     {.is_serial = true, .adapts = input.size() % 4 != 0, .salvages = true});
  Instant now{};
  for (std::size_t at = 0, size = 1; at < input.size(); at += size) {
    size = 1 + static_cast<std::uint8_t>(input[at]) % 29U;
    now += std::chrono::milliseconds(size);
    framer.tick(now);
    framer.feed(as_bytes(input.substr(at, size)), {}, now);
  }
  framer.finish();
  std::size_t accounted = found.skipped_bytes;
  for (const std::string& frame : found.frames) accounted += frame.size() / 2;
  const auto filler = static_cast<std::size_t>(std::ranges::count_if(input, is_space));
  require(accounted <= input.size() && accounted + filler >= input.size(),
          "each byte is in a frame or counted");
}

/// Whatever it is given, what it prints must load. Random bytes seldom have frames, so every other
/// input is cut into lines of hex, with a sum at the end of each.
void fuzz_guess(std::string_view input) {
  static const Catalog none;
  input = input.substr(0, 256);
  std::string capture(input);
  if (input.size() % 2 != 0) {
    capture.clear();
    for (const std::string_view line : split(input, input[0])) {
      const auto sum = static_cast<std::uint8_t>(std::accumulate(line.begin(), line.end(), 0));
      capture += fmt::format("{}{:02x}{}\n", to_hex(as_bytes(line)), sum,
                             input.size() % 3 == 0 ? "03" : "");
    }
  }
  const guess::Guess found =
      guess::guess_layout(none, {{"in", capture}}, {.tries_builtins = false});
  require(!found.summary.empty() && is_utf8(found.layout), "there is a summary");
  if (!found.layout.empty()) Catalog().load_text(found.layout, "guess.toml");
}

class Encoding final : public RecordSink {
 public:
  void record(const Value& object, std::string_view /*text*/, std::uint64_t /*line*/) override {
    Bytes frame;
    Findings findings;
    const Message* message = encoder_.encode(object, {}, frame, findings);
    if (message == nullptr) return require(!findings.error.empty(), "a refusal has a reason");
    const Match match = catalog().selection(message->name()).find(frame, {.at_end = true});
    require(match.kind == Match::Kind::frame, "what is encoded is a frame");
    Record record;
    match.frame.message->decode(match.frame.payload, false, record);
    require(record.warnings.size() <= findings.warnings.size(), "what is encoded is in range");
  }
  void bad_record(std::uint64_t /*line*/, const std::string& why) override {
    require(!why.empty(), "a fault has a reason");
  }

 private:
  RecordEncoder encoder_{catalog(), ""};
};

class Frames final : public RecordSink {
 public:
  Frames(const Catalog& known, const std::string& prefix) : encoder_(known, prefix) {}

  void record(const Value& object, std::string_view /*text*/, std::uint64_t /*line*/) override {
    Findings findings;
    const bool is_encoded = encoder_.encode(object, {}, frames.emplace_back(), findings) != nullptr;
    require(is_encoded, "our own CSV encodes: " + findings.error);
  }
  void bad_record(std::uint64_t /*line*/, const std::string& why) override {
    require(false, "our own CSV is read: " + why);
  }

  std::vector<Bytes> frames;

 private:
  RecordEncoder encoder_;
};

/// Prints the clean frames among the input's bytes as a table, and reads that back.
void check_csv_round_trip(std::string_view input, const std::string& prefix, const Words& columns) {
  static const Catalog known = [] {
    Catalog loaded;
    loaded.load_text(R"(name = "csv"
        [[messages]]
        name = "number"
        fields = [{name="v",type="int",bits=24,scale=0.001,values={"1,5"=0}}, {name="list",bits=8,count=5}]
        [[messages]]
        name = "text"
        fields = [{name="v",type="text",bits=64}]
        [[messages]]
        name = "texts"
        fields = [{name="v",fields=[{name="s",type="text",bits=32}]}, {name="list",type="text",bits=16,count=2}])",
                     "csv.toml");
    return loaded;
  }();
  Console console("fuzz");
  const auto table = make_csv_format(console, columns, {});
  std::vector<Bytes> printed;
  Record record;
  for (const std::string_view part : split(input.substr(0, 512), '~')) {
    Bytes frame(part.begin(), part.end());
    frame.resize(8);
    for (const Message* message : known.select(prefix)) {
      message->decode(frame, false, record);
      if (!record.warnings.empty()) continue;
      table->write(record);
      printed.push_back(frame);
    }
  }
  Frames sink(known, prefix);
  RecordInput records(sink, RecordInputFormat::automatic, known, prefix);
  records.feed(view(console.out.buffer()));
  records.finish();
  require(sink.frames == printed, "frames survive a trip through CSV");
}

void fuzz_csv(std::string_view input) {
  check_csv_round_trip(input, "csv", {"v", "list", "message"});
  check_csv_round_trip(input, "csv.text", {"v"});
}

void fuzz_records(std::string_view input) {
  Encoding sink;
  RecordInput records(sink, RecordInputFormat::automatic, catalog(), "");
  records.feed(input);
  records.finish();
}

void fuzz_endpoint(std::string_view input) {
  if (const auto time = parse_duration(input))
    require(*time >= Duration::zero(), "a time is not negative");
  parse_iso8601(input);
  JsonParser parser;
  Motion motion;
  std::string error;
  if (parse_motion(input, 100, parser, motion, error) && motion) {
    require(std::abs(motion->left) <= 100 && std::abs(motion->right) <= 100,
            "a speed is within --max");
  }
  for (const auto parse : {parse_endpoint, parse_local_address}) {
    try {
      require(parse(input).text == input, "an endpoint keeps its text");
    } catch (const UsageError& refusal) {
      require(is_utf8(refusal.what()), "a message is UTF-8");
    }
  }
}

}  // namespace

const std::map<std::string, std::function<void(std::string_view)>>& fuzz_targets() {
  using enum InputFormat;
  const auto text_protocol = [](const char* name) {
    return [name](std::string_view input) {
      check_frame(catalog().selection(name), as_bytes(input), false);
    };
  };
  static const std::map<std::string, std::function<void(std::string_view)>> targets{
      {"capture", capture_target({automatic})},
      {"hex", capture_target({hex, decimal})},
      {"dump", capture_target({xxd, xxd_e, hexdump, od})},
      {"literal", capture_target({c})},
      {"socat", capture_target({socat})},
      {"saleae", capture_target({saleae})},
      {"sigrok", capture_target({sigrok})},
      {"framer", fuzz_framer},
      {"coproc", text_protocol("coproc")},
      {"aero", text_protocol("aero")},
      {"records", fuzz_records},
      {"csv", fuzz_csv},
      {"layout", fuzz_layout},
      {"stuffing", fuzz_stuffing},
      {"device", fuzz_device},
      {"registers", fuzz_registers},
      {"dialect", fuzz_dialect},
      {"mavlink", fuzz_mavlink},
      {"guess", fuzz_guess},
      {"plot", fuzz_plot},
      {"endpoint", fuzz_endpoint},
      {"pcap", fuzz_packet_headers},
      {"pcapng", fuzz_pcapng},
      {"tcp", fuzz_tcp},
  };
  return targets;
}

}  // namespace rover::test
