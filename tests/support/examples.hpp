// Finds the commands that the manual, the README and each --help show.
#pragma once

#include <map>
#include <optional>

#include "support/data.hpp"

namespace rover::test {

inline const Strings tool_names{"rover-encode", "rover-decode",  "rover-send", "rover-sniff",
                                "susp-drive",   "coproc-packet", "rover-sim",  "rover-guess",
                                "rover-plot",   "rover-reg",     "rover-scan"};

struct ManualExample {
  std::string command;
  std::optional<std::string> shown{};  ///< the output under it, if it has a prompt
};

/// The README and each man page, by their paths, with their text as a reader sees it.
std::map<std::string, std::string> manual_pages();

/// In a fenced block, a command is a line that begins with "$ ", runs a tool or ends with "|". It
/// goes on after "\" or "|", and in lines that begin with "> ". Its output follows a "$ " command.
std::vector<ManualExample> examples_in(std::string_view page);

/// Those of every page and --help that have no prompt.
std::vector<ManualExample> examples_without_output();

/// A fenced block is a file if its first line is a name, such as "# probe.toml". Paths in /tmp are
/// changed as by in_own_folder().
void write_files_shown_in(std::string_view page);

/// With "./" in place of each "/tmp/".
std::string in_own_folder(std::string text);

}  // namespace rover::test
