#pragma once

#include "common/live/stop_delivery.hpp"

namespace rover {

/// The links of a tool that sends: the one to the device, and those on which a device that
/// answers by calling back is heard.
class Transport {
 public:
  /// Throws IoError or UsageError.
  Transport(Endpoint endpoint, LinkOptions options);

  const Endpoint& endpoint() const { return endpoint_; }
  SerialSettings serial() const { return settings_in_force(link_.get(), options_); }

  /// Listens on `port`, or for 0 on that of --bind or any, and returns the port. On a link that
  /// is not a network it returns 0.
  std::uint16_t listen_for_call_back(std::uint16_t port);

  /// Whether a frame could go now, without queueing behind anything. It opens the link if that is
  /// not yet open. On TCP, `calls_back` means a connection for each message. Only a stop gets to
  /// a port that another program holds; for any other frame it throws PortInUse.
  bool is_ready(bool calls_back, bool is_stop);

  /// Throws the PortInUse that was put off in case a stop would come, unless one has.
  void check_was_opened() const;

  /// The port is another program's, so nothing can be heard on it.
  bool is_borrowed() const { return refusal_.has_value(); }

  /// Whether a stop would have to wait behind much that a serial port has taken.
  bool has_long_queue() const;

  /// Null until it is open.
  Link* link() const { return link_.get(); }

  /// For a stop.
  Route route(bool has_failed);

  void send(ByteView frame);

  /// Whether an open link has taken everything.
  bool is_idle() const { return queue_.empty() && link_ && link_->has_peer(); }

  /// The link has taken a frame, and still waits for someone to give it to.
  bool lacks_peer() const { return link_ && !link_->has_peer(); }

  /// Bytes that have not left this machine.
  std::size_t unsent() const { return queue_.bytes() + (link_ ? link_->unsent() : 0); }

  /// `is_draining` says that nothing more will be sent. Throws IoError after a long stall.
  void watch(Poller& poller, bool is_draining);
  void service(const Poller& poller, Receiver& receiver);
  void report(Receiver& receiver);
  void abandon();

  /// Drops the last frame, if none of it has left.
  void withdraw();

 private:
  void open(bool calls_back);
  std::uint16_t datagram_port() const;
  std::string call_back_host() const;

  Endpoint endpoint_;
  LinkOptions options_;
  std::unique_ptr<Link> link_;
  std::vector<std::unique_ptr<Link>> listeners_;
  std::optional<PortInUse> refusal_;
  SendQueue queue_;
  StallWatch stall_;
};

}  // namespace rover
