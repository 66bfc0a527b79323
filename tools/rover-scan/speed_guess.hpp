#pragma once

#include "rover-scan/scan_line.hpp"

namespace rover {

/// What a receiver made of a line at one speed.
struct SpeedSample {
  SerialSettings speed;
  Bytes bytes;
  Duration time;  ///< for which it listened
};

/// The speed at which the bytes look most like what was sent; null if none came.
const SpeedSample* likeliest_speed(const std::vector<SpeedSample>& samples);

}  // namespace rover
