// What --fields and --x name.
#pragma once

#include <string_view>

namespace rover::plot {

/// Whether `pattern` names the value at `path` in a record of `message`. A pattern is a path, in
/// which "[]" is any element, and a list or group stands for all that is in it. Before the path may
/// come the message's name, or the end of it: "wt901.gyro.x" or "gyro.x".
bool names_value(std::string_view pattern, std::string_view message, std::string_view path);

}  // namespace rover::plot
