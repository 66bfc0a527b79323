// --list and --describe.
#pragma once

#include "common/cli/command_line.hpp"
#include "protocols/catalog.hpp"

namespace rover {

struct DescribeOptions {
  bool list = false;
  bool describe = false;
  /// As -o chose it. Without one it is text, even in a pipe.
  enum class Format { text, json, toml } format = Format::text;

  void declare(CommandLine& command_line);

  /// Prints what was asked for, and returns false if nothing was. The name is that of -p, or
  /// else an argument.
  bool run(const Catalog& catalog, std::string name, const Words& arguments, Output& out) const;
};

}  // namespace rover
