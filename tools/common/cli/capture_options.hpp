#pragma once

#include "capture/capture_reader.hpp"
#include "common/cli/command_line.hpp"
#include "common/cli/input.hpp"

namespace rover {

struct CaptureOptions : ReadOptions {
  std::optional<std::string> hex;  ///< -x

  /// -x and -i.
  std::vector<Option*> declare(CommandLine& command_line, bool takes_records = false);

  /// The text of -x as one last line.
  void feed_argument(InputReader& handler) const;
};

/// As -i takes it, for a form of bytes.
const std::string& name_of(InputFormat format);

void declare_framing(CommandLine& command_line, Framing& framing);

/// Gets the name of an input, and what gives its bytes to a reader.
using ReadInput =
    std::function<void(const std::string& source, const std::function<void(InputReader&)>& pump)>;

/// Calls `read` for -x, or each file, or standard input. A file that cannot be opened does not stop
/// the others.
void read_inputs(Console& console, const CaptureOptions& options, Words paths,
                 const ReadInput& read);

using MakeSink = std::function<std::unique_ptr<CaptureSink>(const std::string& source)>;

/// The same, each into a sink of its own.
void read_captures(Console& console, const CaptureOptions& options, Words paths,
                   const MessageSet& selection, const MakeSink& make_sink);

}  // namespace rover
