#pragma once

#include "framing/message_set.hpp"

namespace rover {

/// Passes on what a serial line's framer finds, and says once if it is nothing but junk.
///
///   idle      nothing has come, or too little to tell
///   watching  the verdict is due a while after the first byte
///   done      a good frame has come, or the verdict was given
class JunkWatch final : public ForwardingSink {
 public:
  JunkWatch(const MessageSet& selection, FrameSink& sink, const Origin& origin)
      : ForwardingSink(sink), selection_(selection), origin_(origin) {}

  /// Call with each read, before the framer gets it.
  void hear(ByteView bytes, Instant now) {
    if (!is_done_) count(bytes, now);
  }

  void tick(Instant now) {
    if (now >= deadline()) give_verdict();
  }

  Instant deadline() const { return !is_done_ && has_enough() ? due_at_ : never; }

  void frame(const Frame& frame, const Place& place) override;
  void skipped(ByteView bytes) override;

 private:
  void count(ByteView bytes, Instant now);
  bool has_enough() const;
  void give_verdict();

  const MessageSet& selection_;
  const Origin& origin_;
  bool is_done_ = false;
  Instant due_at_ = never;

  // All count bytes.
  std::uint64_t heard_ = 0;
  std::uint64_t text_ = 0;       ///< printable, in a frame or not
  std::uint64_t junk_ = 0;       ///< skipped, or in frames that are out of range
  std::uint64_t plausible_ = 0;  ///< in frames that are in range, but unconfirmed
};

}  // namespace rover
