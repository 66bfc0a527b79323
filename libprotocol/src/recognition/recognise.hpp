// Which protocol a sample is, when none was named. rover-decode(1) states the rules.
#pragma once

#include "recognition/trial.hpp"

namespace rover {

/// What to look for. Loaded layouts always are.
struct RecognitionScope {
  bool has_builtins = true;
  /// Any bytes of the right size may fit a rover, so it is no answer to what an unknown device is.
  bool has_rovers = true;
};

struct Recognition {
  /// From the strongest down.
  enum class Basis {
    checksum,        ///< that is beyond chance
    weak_checksum,   ///< it holds, but may do so by chance
    constants,       ///< of a device that has no checksum
    frame_by_frame,  ///< no device: each frame is guessed among the rovers and the loaded messages
  };

  Basis basis = Basis::frame_by_frame;
  /// As -p takes them. With `frame_by_frame`, a device that has a few lines among the rovers'.
  std::string names{};
  std::string doubt{};            ///< for each record; empty if there is none
  Evidence evidence{};            ///< for `names`, or with `frame_by_frame` for the rovers
  bool has_rover_frames = false;  ///< whether or not a device outranks them
};

/// A checksum that holds outranks constants, and constants outrank a length.
Recognition recognise(const Catalog& catalog, const TrialSample& sample,
                      RecognitionScope scope = {});

}  // namespace rover
