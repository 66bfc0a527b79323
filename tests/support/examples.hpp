// Finds the commands that the manual, the README and each --help show.
#pragma once

#include "support/data.hpp"

namespace rover::test {

inline const Strings tool_names{"rover-encode", "rover-decode", "rover-send",
                                "rover-sniff",  "susp-drive",   "coproc-packet",
                                "rover-sim",    "rover-guess",  "rover-plot"};

struct ManualExample {
  std::string command;
  std::string shown{};  ///< the output that stands under it
};

/// In a fenced block, a command is a line that runs a tool or begins with "$ ". It goes on behind
/// "\" or "|", and in lines that begin with "> ". Under a "$ " command stands its output.
std::vector<ManualExample> examples_in(std::string_view page);

/// Those of every man page and --help, and those of the README that need a device.
std::vector<ManualExample> all_examples();

/// The fenced block of `page` from `start` on.
std::string block_from(const std::string& page, std::string_view start);

}  // namespace rover::test
