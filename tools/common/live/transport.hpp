#pragma once

#include "common/live/stop_delivery.hpp"
#include "exchange/send_steps.hpp"

namespace rover {

/// The links of a tool that sends: the one to the device, and those on which a device that
/// answers by calling back is heard.
class Transport final : public SendLink {
 public:
  /// Throws IoError or UsageError.
  Transport(Endpoint endpoint, LinkOptions options);

  const Endpoint& endpoint() const { return endpoint_; }
  SerialLine line() const override { return line_of(endpoint_, link_.get(), options_); }

  /// Listens on `port`, or for 0 on that of --bind or any, and returns the port. On a link that
  /// is not a network it returns 0.
  std::uint16_t listen_for_call_back(std::uint16_t port);

  /// Opens the link if it is not yet open. On TCP, `calls_back` means a connection for each
  /// message. Only a stop gets to a port that another program holds; for any other frame it throws
  /// PortInUse.
  void open_for(bool calls_back, bool is_stop);

  /// Throws the PortInUse that was put off in case a stop would come, unless one has.
  void check_was_opened() const;

  bool is_set_up() const override { return link_ != nullptr; }
  bool lacks_peer() const override { return link_ && !link_->has_peer(); }
  bool is_idle() const override { return queue_.empty() && link_ && link_->has_peer(); }
  std::size_t unsent() const override { return queue_.bytes() + (link_ ? link_->unsent() : 0); }
  bool has_long_queue() const override { return link_ && rover::has_long_queue(*link_, line()); }
  bool is_borrowed() const override { return refusal_.has_value(); }
  bool awaits_caller() const override { return endpoint_.awaits_caller(); }

  /// Null until it is open.
  Link* link() const { return link_.get(); }

  /// See Link::retune().
  bool retune(const SerialSettings& settings) { return link_ && link_->retune(settings); }

  /// For a stop.
  Route route();

  void send(ByteView frame);

  /// `is_draining` says that nothing more will be sent. Throws IoError after a long stall.
  void watch(Poller& poller, bool is_draining);
  Outage::News service(const Poller& poller, Receiver& receiver);
  void report(Receiver& receiver);
  void abandon();

  /// Tells the holder of a shared port that it has nothing to stop for us.
  void revoke_will();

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
  Outage outage_;
  bool hears_call_back_ = false;
};

}  // namespace rover
