#pragma once

#include <cstdlib>

namespace rover {

/// The one switch for the fast paths that libprotocol/README.md lists. They change no result, and
/// the tests compare both ways. Setting ROVER_NO_FAST_PATHS turns them off.
inline const bool uses_fast_paths = std::getenv("ROVER_NO_FAST_PATHS") == nullptr;

}  // namespace rover
