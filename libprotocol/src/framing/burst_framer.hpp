#pragma once

#include "core/chunk.hpp"
#include "framing/burst.hpp"
#include "framing/rhythm_framer.hpp"

namespace rover {

/// Finds frames on a serial line, where silence is a boundary for those without a checksum.
///
///   gathering  bytes are held until the line falls silent
///   waiting    the burst is whole, but its start is unsure: a longer silence must confirm it
///   busy       the line has not fallen silent in time, so frames are found as they flow: by their
///              markers, by the line's rhythm, or else with a doubt
///
/// Where all messages have checksums, or the gap is zero, nothing is held.
class BurstFramer {
 public:
  struct Options {
    /// Acts as firmware does: takes each frame at once, and silence only drops an unfinished one.
    bool eager = false;

    bool is_serial = false;  ///< bytes may be lost, unlike on TCP
    bool adapts = false;     ///< the gap is only a default, which the line's rhythm overrules

    /// Frames without a checksum are picked out of a damaged burst, with a doubt where one is due.
    /// Not for a reader that acts on them.
    bool salvages = false;

    Instant listening_since = never;  ///< if that is known
  };

  /// A `gap` of zero makes the line one stream.
  BurstFramer(const MessageSet& selection, ReplyContext& replies, FrameSink& sink, Duration gap,
              Options options);
  BurstFramer(const MessageSet& selection, ReplyContext& replies, FrameSink& sink, Duration gap)
      : BurstFramer(selection, replies, sink, gap, {}) {}

  void feed(ByteView bytes, const Place& place, Instant now, Onset onset = Onset::seen);

  /// Call only when no bytes are waiting: a reader that was held up has seen no silence.
  void tick(Instant now);

  /// See StreamFramer.
  bool is_in_piece() const { return stream_.is_in_piece(); }

  /// When tick() has something to do.
  Instant deadline() const { return silent_at_; }

  /// For a recording that has paused, where no clock tells whether the line did too.
  void end_burst_if_whole();

  /// `count` bytes are missing here. Frames of one size keep their alignment, unless bursts are
  /// held: then the burst just ends.
  void lose(std::uint64_t count) { holds_bursts_ ? finish() : stream_.lose(count); }

  void finish();

 private:
  enum class State { gathering, waiting, busy };

  /// Why a burst ends.
  enum class End { silence, short_silence, input };

  struct Read {
    Instant time;
    Onset onset;
  };

  StreamFramer& flowing();
  void flow(ByteView bytes, const Place& place, Instant now, Onset onset);
  void give_up_holding(Instant now);
  RhythmFramer::Start start_of_burst() const;
  void follow_rhythm(const Place& place, Instant now);
  Duration silence_needed() const;
  bool is_several_bare_frames() const;
  void end_burst(End end);
  void end_flow();
  void deliver_burst(End end);
  const char* doubt_about_whole_burst(End end) const;
  void salvage_burst();
  bool salvage_around_text();
  bool holds_any_frame() const;
  void refuse_burst();

  const MessageSet& selection_;
  ReplyContext& replies_;
  FrameSink& sink_;
  Duration gap_;
  Options options_;
  bool holds_bursts_;
  bool gap_ends_frames_;
  bool is_markerless_;  ///< the selection is one message, with nothing to find it by
  StreamFramer stream_;
  std::optional<StreamFramer> search_;  ///< for the marked frames in a burst that is not whole
  std::optional<RhythmFramer> rhythm_;  ///< while a markerless line is busy

  State state_ = State::gathering;
  Instant silent_at_ = never;
  Instant last_read_at_ = options_.listening_since;
  bool follows_long_silence_ = false;  ///< of the burst
  Burst burst_;
  std::vector<Read> reads_;        ///< one for each of the burst's parts
  Onset onset_ = Onset::seen;      ///< the worst among them
  bool ends_with_packet_ = false;  ///< the last read was a full one, so more may be on its way
  int distrust_ = 1;               ///< how many whole bursts it takes until silences are trusted
  bool has_advised_gap_ = false;
  std::vector<Frame> frames_;
};

}  // namespace rover
