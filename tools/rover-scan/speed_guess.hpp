#pragma once

#include "rover-scan/scan_line.hpp"

namespace rover {

/// What a receiver made of a line at one speed.
struct SpeedSample {
  SerialSettings speed;
  Bytes bytes;
  Duration time;  ///< for which it listened
};

/// Whether the receiver was much too fast. Its bytes are then only a few, such as 00 and 80, and
/// may well fit a protocol.
bool is_oversampled(ByteView bytes);

/// The speed at which the bytes look most like what was sent; null if none looks like data.
const SpeedSample* likeliest_speed(const std::vector<SpeedSample>& samples);

}  // namespace rover
