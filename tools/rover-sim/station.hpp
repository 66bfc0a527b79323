#pragma once

#include <list>

#include "common/cli/console_sink.hpp"
#include "common/live/link_options.hpp"
#include "framing/link_decoder.hpp"
#include "records/record_encoder.hpp"
#include "rover-sim/bad_line.hpp"
#include "rover-sim/call_backs.hpp"

namespace rover::sim {

/// A device on its links: frames what arrives, and encodes and sends what the device says.
class Station final : private ConsoleReceiver, private ConsoleSink {
 public:
  struct Wiring {
    Endpoint endpoint;
    LinkOptions link;
    std::string listens_for;  ///< a message or prefix
    bool eager = false;       ///< see BurstFramer
    Impairment impairment{};
    std::uint64_t seed = 0;
  };

  /// Throws IoError or UsageError.
  Station(Console& console, const Catalog& catalog, std::unique_ptr<Device> device,
          const Wiring& wiring);

  /// Adds the device's next port. What it sends on a port that was not added goes to port 0,
  /// unless `silence_other_ports` was called.
  void dial(const Endpoint& endpoint, const Impairment& impairment);
  void silence_other_ports() { falls_back_to_port_0_ = false; }

  const Link& link() const { return *ports_.front().link; }

  void watch(Poller& poller);

  /// `polled_at` is when the poll began, up to which silence is certain.
  void service(const Poller& poller, Instant polled_at);

 private:
  struct Port {
    std::unique_ptr<Link> link;
    BadLine line;
    SendQueue queue{};
  };

  static std::deque<Port> first_port(const Wiring& wiring);

  void on_chunk(const Chunk& chunk) override;
  void on_end(std::string_view peer) override { decoder_.end(peer); }
  void frame(const Frame& frame, const Place& place) override;
  void fault(const Fault& fault) override;
  void deliver(const BadLine::Parcel& parcel, Instant now);
  void transmit(const Transmission& transmission, Instant now);
  void send(Port& port, const BadLine::Parcel& parcel);

  std::unique_ptr<Device> device_;
  const MessageSet& selection_;
  RecordEncoder encoder_;
  std::deque<Port> ports_;
  LinkDecoder decoder_;
  BadLine inbound_;
  CallBacks call_backs_;
  ConsoleReceiver other_ports_;
  std::uint64_t seed_;
  Effects effects_;
  Record arrived_;
  bool had_peer_ = false;
  bool falls_back_to_port_0_ = true;
};

}  // namespace rover::sim
