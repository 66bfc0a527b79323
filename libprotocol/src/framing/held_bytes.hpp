#pragma once

#include "framing/stream_framer.hpp"

namespace rover {

/// Bytes that wait to be framed, and where each line or read of them came from.
class HeldBytes {
 public:
  struct Part {
    std::size_t size;
    Place place;
  };

  void add(ByteView more, const Place& place) {
    append(bytes_, more);
    parts_.push_back({more.size(), place});
  }

  bool empty() const { return parts_.empty(); }
  ByteView bytes() const { return bytes_; }
  const std::vector<Part>& parts() const { return parts_; }

  /// The bytes of the first `count` parts.
  ByteView first_parts(std::size_t count) const {
    std::size_t size = 0;
    for (std::size_t i = 0; i < count; ++i) size += parts_[i].size;
    return bytes().first(size);
  }

  /// Calls `take(bytes, place)` for each part, and forgets them all.
  template <typename Take>
  void drain(Take take) {
    ByteView rest = bytes_;
    for (const Part& part : parts_) {
      take(rest.first(part.size), part.place);
      rest = rest.subspan(part.size);
    }
    drop(parts_.size());
  }

  void drain_into(StreamFramer& stream) {
    drain([&](ByteView part, const Place& place) { stream.feed(part, place); });
  }

  /// Gives out frames that were cut from these bytes, each with the place where it begins.
  /// Those without a checksum get the `doubt`, if there is one.
  void deliver(const MessageSet& selection, const std::vector<Frame>& frames, ReplyContext& replies,
               FrameSink& sink, const char* doubt = nullptr) const {
    const std::uint8_t* part_end = bytes_.data();
    std::size_t part = 0;
    for (const Frame& frame : frames) {
      while (part_end <= frame.bytes.data()) part_end += parts_[part++].size;
      Place place = parts_[part - 1].place;
      if (doubt != nullptr && !has_checksum(frame.message)) place.doubt = doubt;
      selection.deliver(frame, place, replies, sink);
    }
  }

  /// Forgets the first `count` parts.
  void drop(std::size_t count) {
    erase_front(bytes_, first_parts(count).size());
    parts_.erase(parts_.begin(), parts_.begin() + static_cast<std::ptrdiff_t>(count));
  }

 private:
  Bytes bytes_;
  std::vector<Part> parts_;
};

}  // namespace rover
