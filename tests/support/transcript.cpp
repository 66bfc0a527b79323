#include "support/transcript.hpp"

namespace rover::test {
namespace {

struct Enough {};

class Collector final : public FrameSink {
 public:
  void frame(const Frame& frame, const Place& place) override {
    if (place.doubt != nullptr) reading.doubted.push_back(to_hex(frame.bytes));
    frame.decode(false, record_);
    if (parser_.parse(json_text(record_.values)) == nullptr)
      throw std::logic_error(parser_.error());
    reading.frames.push_back(to_hex(frame.bytes));
    check_size();
  }

  void fault(const Fault& fault) override {
    reading.faults.push_back(where(fault.place) + fault.what);
    check_size();
  }

  void skipped(ByteView bytes) override {
    skipped_ += bytes.size();
    if (skipped_ > 1'000'000) throw Enough{};
  }

  Reading reading;

 private:
  void check_size() const {
    if (reading.frames.size() + reading.faults.size() >= 20'000) throw Enough{};
  }

  Record record_;
  JsonParser parser_;
  std::size_t skipped_ = 0;
};

}  // namespace

Reading read_capture(const MessageSet& selection, std::string_view capture, std::size_t chunk_size,
                     InputFormat format, const std::function<void(TextInput&)>& between_chunks) {
  Collector collector;
  CaptureDecoder decoder(selection, collector, "in", {});
  ReadOptions options;
  options.format = format;
  CaptureReader reader(decoder, options, &selection);
  try {
    for (std::size_t at = 0; at < capture.size(); at += chunk_size) {
      reader.feed(capture.substr(at, chunk_size));
      between_chunks(reader);
    }
    reader.finish();
  } catch (const Enough&) {
    return collector.reading;
  }
  return collector.reading;
}

}  // namespace rover::test
