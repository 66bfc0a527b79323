#pragma once

#include <string>

namespace rover {

/// Throws the error for a port that would not open, with the cause and the cure. `name` is what
/// the user typed, `path` the device, and `error` an errno; EBUSY stands for a lock too.
[[noreturn]] void throw_port_error(const std::string& name, const std::string& path, int error);

}  // namespace rover
