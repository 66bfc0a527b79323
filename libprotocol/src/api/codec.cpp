// The public API, over the same parts that the tools use.
#include "rover/codec.hpp"

#include "framing/datagram.hpp"
#include "framing/stream_framer.hpp"
#include "records/record_encoder.hpp"

namespace rover {
namespace {

Catalog load_catalog(const CodecOptions& options) {
  Catalog catalog(options.checksum);
  for (const std::string& path : options.layouts) catalog.load_file(path);
  return catalog;
}

}  // namespace

class Codec::State final : public FrameSink {
 public:
  State(const std::string& protocol, const CodecOptions& chosen)
      : options(chosen),
        catalog(load_catalog(chosen)),
        selection(catalog.selection(protocol)),
        stream(selection, replies, *this, {}),
        encoder(catalog, protocol) {}

  void frame(const Frame& frame, const Place& place) override {
    frame.decode(options.unscaled, record);
    if (place.doubt != nullptr) record.warnings.emplace_back(place.doubt);
    record.add_warnings();
    results.push_back({json_text(record.values), "", record.warnings});
  }

  void fault(const Fault& fault) override { results.emplace_back().error = fault.what; }

  std::vector<Decoded> take_results() { return std::exchange(results, {}); }

  CodecOptions options;
  Catalog catalog;
  const MessageSet& selection;
  ReplyContext replies;
  StreamFramer stream;
  RecordEncoder encoder;
  JsonParser parser;
  Record record;
  std::vector<Frame> frames;
  std::vector<Decoded> results;
};

Codec::Codec(std::string_view protocol, const CodecOptions& options)
    : state_(std::make_unique<State>(std::string(protocol), options)) {}
Codec::Codec(Codec&& other) noexcept = default;
Codec& Codec::operator=(Codec&& other) noexcept = default;
Codec::~Codec() = default;

std::vector<Decoded> Codec::decode(std::span<const std::uint8_t> bytes) {
  frame_datagram(state_->selection, bytes, {}, state_->frames, state_->replies, *state_);
  if (state_->results.empty()) state_->fault({{}, "only white space"});
  return state_->take_results();
}

std::vector<Decoded> Codec::feed(std::span<const std::uint8_t> chunk) {
  state_->stream.feed(chunk, {});
  state_->stream.pause();
  return state_->take_results();
}

std::vector<Decoded> Codec::finish() {
  state_->stream.finish();
  return state_->take_results();
}

Encoded Codec::encode(std::string_view json) {
  const Value* record = state_->parser.parse(json);
  if (record == nullptr) return {{}, state_->parser.error(), {}};
  const EncodeOptions options{state_->options.unscaled, state_->options.force, unix_time_ms};
  Bytes frame;
  Findings findings;
  if (state_->encoder.encode(*record, options, frame, findings) == nullptr) frame.clear();
  return {std::move(frame), std::move(findings.error), std::move(findings.warnings)};
}

}  // namespace rover
