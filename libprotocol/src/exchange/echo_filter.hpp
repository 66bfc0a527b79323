#pragma once

#include <deque>

#include "core/chunk.hpp"
#include "framing/burst.hpp"

namespace rover {

/// Takes what we sent out of what we hear, as a half-duplex bus or a modem sends it back. It works
/// on bytes, ahead of the framer, since an echo need not be a frame of the replies at all.
///
/// Bytes that begin as a sent frame does, where a frame can begin, are held until they differ from
/// it, or until it shows whether they could be a reply. If they could, they pass as a suspect.
class EchoFilter {
 public:
  using Pass = std::function<void(const Chunk& chunk, Instant at)>;

  struct Options {
    Medium medium = Medium::serial;
    Duration gap = least_default_gap;
    bool is_certain = false;  ///< the line is known to echo
  };

  /// `context` is that of the replies, and may change between calls.
  EchoFilter(Options options, const ReplyContext& context, Pass pass);

  /// `replies` are what is read from now on; null for raw bytes.
  void set_replies(const MessageSet* replies) { replies_ = replies; }
  void sent(ByteView frame);

  void feed(const Chunk& chunk, Instant now);
  void tick(Instant now);
  Instant deadline() const { return parts_.empty() ? never : last_heard_ + options_.gap; }

  /// When the first byte that is held came. No silence after that may be assumed.
  Instant holds_since() const { return parts_.empty() ? never : parts_.front().at; }

  /// Nothing more follows what is held.
  void finish() { sift(true); }

  bool has_dropped_any() const { return has_dropped_any_; }

  /// Whether this frame was sent, and has not come back.
  bool awaits(const Bytes& frame) const {
    return std::ranges::count(sent_, frame, &Sent::frame) != 0;
  }

  /// Whether these bytes, which came through, may be an echo. It is true once for each sent frame.
  bool take_suspect(ByteView bytes);

 private:
  enum class Finding { no_echo, undecided, echo, suspect };

  struct Sent {
    Bytes frame;
    bool is_suspect = false;  ///< it has come back, and passed
  };

  struct Part {
    std::size_t size;
    std::int64_t time_us;
    Instant at;
  };

  void sift(bool at_end);
  ByteView expected_echo(std::size_t at, ByteView frame, bool at_end) const;
  Finding examine(std::size_t at, ByteView frame, bool at_end);
  Finding weigh(ByteView rest, std::size_t echo_size, bool at_end);
  bool is_boundary(std::size_t at);
  bool is_whole(ByteView bytes);
  void remove(std::size_t count, bool passes);

  Options options_;
  const ReplyContext& context_;
  Pass pass_;
  const MessageSet* replies_ = nullptr;
  std::deque<Sent> sent_;
  Bytes held_;
  std::deque<Part> parts_;
  std::string peer_;
  Bytes since_boundary_;  ///< what has passed since the line was last known to be between frames
  Instant last_heard_{};
  bool has_dropped_any_ = false;
  std::vector<Frame> frames_;
};

}  // namespace rover
