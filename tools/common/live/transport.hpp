#pragma once

#include "common/live/link_options.hpp"
#include "link/send_queue.hpp"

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

  /// Opens the link if it is not yet. On TCP, `calls_back` means a connection for each message.
  Link& link(bool calls_back);

  /// Whether send() would not have to queue behind anything.
  bool is_ready(bool calls_back) { return queue_.empty() && link(calls_back).has_peer(); }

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

 private:
  std::uint16_t datagram_port() const;
  std::string call_back_host() const;

  Endpoint endpoint_;
  LinkOptions options_;
  std::unique_ptr<Link> link_;
  std::vector<std::unique_ptr<Link>> listeners_;
  SendQueue queue_;
  StallWatch stall_;
};

}  // namespace rover
