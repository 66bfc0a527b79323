#pragma once

#include "common/live/stop_delivery.hpp"
#include "common/live/transport.hpp"
#include "susp-drive/speeds.hpp"

namespace rover {

/// Where commands go: a link, or hex lines on standard output. Each goes whole.
class CommandOutput final : private ConsoleReceiver {
 public:
  /// Throws IoError.
  CommandOutput(Console& console, const std::optional<Endpoint>& endpoint,
                const LinkOptions& options);

  /// Whether anyone would hear a command.
  bool has_peer() const { return !transport_ || !transport_->lacks_peer(); }

  /// Whether a new command would not queue behind old ones, here or in the kernel.
  bool is_clear();

  /// Returns how long the commands occupy the wire.
  Duration send(const Motion& motion);

  /// Throws IoError if the link fails or stalls.
  void watch(Poller& poller);
  void service(const Poller& poller);

  /// Sends STOP twice, and waits until it has left. Throws IoError if it cannot.
  void stop_and_drain();

 private:
  std::size_t waiting();

  Console& console_;
  Duration byte_time_;
  std::optional<Transport> transport_;  ///< none for standard output
};

/// The frames for a motion: the left and right speeds, or STOP.
std::vector<Bytes> frames_for(const Motion& motion);

}  // namespace rover
