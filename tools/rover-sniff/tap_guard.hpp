#pragma once

#include "exchange/motions.hpp"
#include "rover-sniff/side.hpp"

namespace rover {

/// Follows what the commands that --to forwards set moving, and stops it. It frames them itself,
/// since what is printed may be one message of many, or may have ended at --count.
class TapGuard final : private FrameSink {
 public:
  /// Whether the protocol of -p has anything to stop.
  static bool is_needed(const Catalog& catalog, const SniffOptions& options);

  TapGuard(Console& console, const Catalog& catalog, const SniffOptions& options, Side& program,
           Side& device);

  /// Takes what came from the program.
  void follow(const Chunk& chunk);

  Instant deadline() const { return decoder_.deadline(); }

  /// Call after serving both links. With --reconnect, a lost device gets the stops when it returns,
  /// and the device of a lost program at once.
  void tick(Instant polled_at);

  /// Stops all that moves. Unless `is_quiet`, the stops and the answers are printed and recorded.
  void stop(bool is_quiet = false);

  /// The device's link has failed, so a stop needs a new one.
  void lose_device() { is_device_down_ = true; }

 private:
  void frame(const Frame& frame, const Place& place) override;
  void fault(const Fault& /*fault*/) override {}

  Console& console_;
  const Catalog& catalog_;
  const SniffOptions& options_;
  Side& program_;
  Side& device_;
  Motions motions_;
  LinkDecoder decoder_;
  bool is_device_down_ = false;
  bool owes_stops_ = false;
};

}  // namespace rover
