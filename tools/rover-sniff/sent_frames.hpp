#pragma once

#include "core/chunk.hpp"
#include "rover-sniff/options.hpp"

namespace rover {

/// Prints what other tools send through our port, and our own stops, as `tx`. They come as whole
/// frames, but need not be of -p: its protocol's other messages are decoded too, and anything else
/// is a recording line.
class SentFrames {
 public:
  SentFrames(const Catalog& catalog, const SniffOptions& options, FrameSink& sink);

  void show(const Chunk& chunk);

 private:
  const Catalog& catalog_;
  FrameSink& sink_;
  Origin origin_;
  std::vector<std::string> names_;  ///< to try, in order
  bool is_shown_;
  ReplyContext replies_;
  std::vector<Frame> frames_;
};

}  // namespace rover
