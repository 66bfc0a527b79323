// Who else has a port, as far as /proc shows: not other users' programs, unless we are root, and
// none outside our container.
#pragma once

#include <string>

namespace rover {

/// "screen (process 12) and cat (process 34)", whether they took a lock or not; empty for none.
std::string programs_with_port_open(const std::string& path);

/// Who has a port that is in use: "picocom (process 1234)", or "another program".
std::string port_holder(const std::string& path);

}  // namespace rover
