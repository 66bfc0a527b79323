#pragma once

#include "common/cli/output.hpp"
#include "framing/frame_sink.hpp"
#include "link/link.hpp"

namespace rover {

/// Appends raw chunks to the file of --record; with no file it does nothing.
class Recorder {
 public:
  /// Throws IoError.
  explicit Recorder(const std::string& path);

  /// Writes at once, so that a kill loses nothing. Throws IoError.
  void add(const Chunk& chunk, Direction direction);

 private:
  std::string path_;
  FileDescriptor file_;
  Output out_;
  Origin origin_;
};

}  // namespace rover
