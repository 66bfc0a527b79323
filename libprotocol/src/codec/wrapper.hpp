#pragma once

#include "codec/placer.hpp"

namespace rover {

/// What is known of the place where some bytes begin.
enum class Before {
  delimiter,  ///< a frame, or a piece between delimiters, has just ended
  boundary,   ///< the input begins, or the line was silent
  unknown,    ///< it may be the middle of a frame
};

/// Why a piece between delimiters is no frame, if nothing but its start could vouch for it.
inline constexpr const char* start_unseen = "its start was not seen";

/// Takes a frame out of its stuffing and vouches for it, before its message is known.
class Wrapper {
 public:
  struct Opened {
    enum class Kind { none, filler, partial, sound, damaged };

    Kind kind = Kind::none;
    std::size_t size = 0;  ///< on the wire
    ByteView plain{};      ///< without stuffing, as far as it is known; lasts until the next call
    const char* why = nullptr;  ///< it is damaged, if the bytes alone would not show that
    bool is_endless = false;    ///< no delimiter closed it
  };

  explicit Wrapper(const Wrapping& wrapping) : wrapping_(wrapping), outer_(wrapping.outer) {}

  const Stuffing& stuffing() const { return wrapping_.stuffing; }

  /// `bytes` is not empty.
  Opened open(ByteView bytes, Before before);

  /// The plain bytes of one frame, as far as they can be had, whatever is wrong with it.
  ByteView unwrap(ByteView frame);

  /// Turns a plain frame into its wire bytes. False if its stuffing cannot hold it.
  bool wrap(Bytes& frame);

 private:
  Opened open_delimited(ByteView bytes, Before before);
  Opened open_xbee(ByteView bytes);
  bool checksums_hold(ByteView frame) const;
  bool unstuff_inside(ByteView frame);
  bool stuff_dynamixel_frame(Bytes& frame);
  bool rewrite_length(Bytes& frame, const Extents& before, std::size_t size) const;
  FieldSpan stuffed_fields() const;

  const Wrapping& wrapping_;
  Placer outer_;
  Bytes plain_;
};

}  // namespace rover
