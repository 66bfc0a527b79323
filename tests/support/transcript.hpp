#pragma once

#include "capture/capture_decoder.hpp"
#include "capture/capture_reader.hpp"
#include "protocols/catalog.hpp"
#include "support/data.hpp"

namespace rover::test {

/// Writes down what a framer finds.
class Transcript final : public FrameSink {
 public:
  void frame(const Frame& frame, const Place& place) override {
    frames.push_back(to_hex(frame.bytes));
    (place.doubt != nullptr ? doubted : confirmed).push_back(frames.back());
  }
  void fault(const Fault& fault) override {
    faults.push_back("in: " + where(fault.place) + fault.what);
  }
  void skipped(ByteView bytes) override { skipped_bytes += bytes.size(); }
  void missed(std::uint64_t count) override { skipped_bytes += at_most(count, SIZE_MAX); }
  void warning(const Place& /*place*/, const std::string& what) override {
    remarks.push_back(what);
  }
  void note(const Place& /*place*/, const std::string& what) override { remarks.push_back(what); }

  Strings frames;
  Strings doubted;    ///< those of the frames that came with a doubt
  Strings confirmed;  ///< and the others
  Strings faults;
  Strings remarks;
  std::size_t skipped_bytes = 0;
};

struct Reading {
  Strings frames;  ///< as hex
  Strings faults;
  Strings doubted;  ///< those of the frames whose record would name a doubt

  bool operator==(const Reading&) const = default;
};

/// Reads a capture as rover-decode does, in chunks of one size. It stops at 20,000 findings.
Reading read_capture(
    const MessageSet& selection, std::string_view capture, std::size_t chunk_size,
    InputFormat format = InputFormat::automatic,
    const std::function<void(TextInput&)>& between_chunks = [](TextInput&) {});

}  // namespace rover::test
