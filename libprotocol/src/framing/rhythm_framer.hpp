#pragma once

#include "framing/message_set.hpp"
#include "framing/rhythm.hpp"

namespace rover {

/// Cuts one stretch of a line that does not fall silent into frames of one markerless message.
///
///   unknown     no phase is known: frames go out at once, with a doubt
///   known       a frame waits until the reads around it confirm the phase
///   relearning  the reads have refuted the phase: frames wait a while for the next one
class RhythmFramer {
 public:
  /// What speaks for a frame beginning with the first byte.
  enum class Start { nothing, silence, long_silence };

  RhythmFramer(const Message& message, FrameSink& sink, Start start)
      : message_(message), sink_(sink), size_(message.info().size), start_(start), rhythm_(size_) {}

  void add(ByteView bytes, const Place& place, Instant now, bool was_waiting);

  /// Gives out the frames that need wait no longer.
  void advance(Instant now);

  void finish();

  bool knows_phase() const { return phase_.has_value(); }
  bool holds_whole_frames() const { return !held_.empty() && held_.size() % size_ == 0; }

  /// Once: a gap that would have given frames in range, where the rhythm cannot vouch for it.
  std::optional<Duration> gap_to_advise(Instant now);

 private:
  struct Read {
    std::uint64_t offset;
    Place place;
    Instant time;
  };

  void learn(Instant now);
  std::size_t take_next(ByteView rest, Instant now);
  Rhythm::Support support_for_next(Instant now);
  void give_frame(ByteView bytes, bool is_confirmed);
  void skip(ByteView bytes, std::string_view why);
  void doubt_all_held(const char* why);

  const Message& message_;
  FrameSink& sink_;
  std::size_t size_;
  Start start_;  ///< until a frame in its phase is out of range, or a phase is learnt
  Rhythm rhythm_;
  std::optional<std::size_t> phase_;
  std::uint64_t learn_from_ = 0;
  Instant learn_at_{};
  Instant relearning_until_{};

  Bytes held_;
  std::uint64_t offset_ = 0;  ///< of held_[0]
  std::deque<Read> reads_;    ///< of the held bytes
  const char* doubt_ = nullptr;
  std::uint64_t doubt_until_ = 0;

  Instant started_ = never;
  bool is_trying_gap_ = true;  ///< each frame so far was unconfirmed, but in range
};

}  // namespace rover
