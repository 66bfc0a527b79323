#pragma once

#include <deque>

#include "framing/frame_sink.hpp"

namespace rover {

/// Puts the frames of several framers in the order of their times. One framer may hold its bytes
/// until a silence while another gives out frames that came later.
class TimeOrder final : public ForwardingSink {
 public:
  explicit TimeOrder(FrameSink& sink) : ForwardingSink(sink) {}

  /// Until this is called, everything passes at once.
  void begin_sorting() { is_sorting_ = true; }

  /// Gives out the frames up to that time, before which no more will turn up.
  void release(std::int64_t time_us = INT64_MAX);

  /// The time of the first frame that waits.
  std::optional<std::int64_t> earliest() const;

  void frame(const Frame& frame, const Place& place) override;
  void raw(ByteView bytes, const Place& place) override { frame({nullptr, bytes, bytes}, place); }

 private:
  /// A frame with copies of all that it borrowed.
  struct Waiting {
    Frame frame;
    Place place;
    Bytes bytes;
    Bytes payload;
    Bytes request;
    std::string doubt;
    Origin origin;
  };

  void pass(const Frame& frame, const Place& place);

  std::deque<Waiting> waiting_;
  bool is_sorting_ = false;
};

}  // namespace rover
