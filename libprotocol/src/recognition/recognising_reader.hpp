#pragma once

#include "capture/capture_decoder.hpp"
#include "recognition/recognise.hpp"

namespace rover {

/// Decodes a capture for which no protocol was named, as recognise() says of its start.
///
///   sampling  the input is held until it ends, is enough, or pauses with no device in sight
///   watching  it is being guessed, without a frame so far, and a device may still be recognised
///   settled   it is passed on
class RecognisingReader final : public InputReader {
 public:
  struct Options {
    std::string source{};
    ReadOptions read{};
    DecodeOptions decode{};
    /// Is told of a device before its first frame, with the name that -p takes.
    std::function<void(const std::string& names)> when_recognised = [](const std::string&) {};
  };

  RecognisingReader(const Catalog& catalog, FrameSink& sink, Options options)
      : catalog_(catalog), options_(std::move(options)), origin_{options_.source}, sink_(sink) {}

  void feed(std::string_view chunk) override;
  void idle() override;
  void pause() override;
  void finish() override;

 private:
  void decide(bool is_all);
  void read_as(const Recognition& found);
  TrialSample sample() const { return {{&start_, 1}, options_.read}; }

  const Catalog& catalog_;
  Options options_;
  Origin origin_;
  DoubtingSink sink_;
  InputStart start_{"", "", false};
  std::size_t tried_size_ = 0;
  bool is_settled_ = false;
  bool has_only_unread_text_ = false;
  std::optional<Sides> sides_;
  std::optional<CaptureDecoder> decoder_;
  std::optional<CaptureReader> reader_;
};

}  // namespace rover
