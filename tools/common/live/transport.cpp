#include "common/live/transport.hpp"

#include "link/lookup.hpp"
#include "link/tcp.hpp"

namespace rover {

Transport::Transport(Endpoint endpoint, LinkOptions options)
    : endpoint_(std::move(endpoint)), options_(std::move(options)) {
  if (endpoint_.kind == Endpoint::Kind::pty)
    options_.settle = std::max(options_.settle, pty_reader_settle);
  if (options_.bind && !endpoint_.is_network()) throw UsageError("--bind is for udp:// and tcp://");
  check_dialable(endpoint_);
  // How TCP is used depends on the first message.
  if (endpoint_.kind != Endpoint::Kind::tcp) link(false).discard_input();
}

Link& Transport::link(bool calls_back) {
  if (link_) return *link_;
  if (calls_back && endpoint_.kind == Endpoint::Kind::tcp) {
    LinkOptions options = options_;
    if (options.bind) options.bind->port = 0;  // the port is the listener's
    link_ = dial_tcp_for_each_message(endpoint_, options);
  } else {
    link_ = open_link(endpoint_, Role::dial, options_);
  }
  return *link_;
}

std::uint16_t Transport::listen_for_call_back(std::uint16_t port) {
  if (!endpoint_.is_network()) return 0;
  if (port == 0 && options_.bind) port = options_.bind->port;
  const std::uint16_t own_port = datagram_port();
  if (own_port != 0 && (port == 0 || port == own_port)) return own_port;
  for (const auto& listener : listeners_) {
    if (port == 0 || listener->local_port() == port) return listener->local_port();
  }
  if (listeners_.size() == max_connections) listeners_.erase(listeners_.begin());
  Endpoint local{.kind = endpoint_.kind, .host = call_back_host(), .port = port};
  local.text = "listening for the reply on " + host_and_port(local.host, port);
  return listeners_.emplace_back(open_link(local, Role::listen, {}))->local_port();
}

/// The port on which a UDP link receives, or will once its host is found; 0 if that is not known.
std::uint16_t Transport::datagram_port() const {
  if (endpoint_.kind != Endpoint::Kind::udp) return 0;
  if (link_->is_open()) return link_->local_port();
  return options_.bind ? options_.bind->port : 0;
}

std::string Transport::call_back_host() const {
  if (options_.bind && !options_.bind->host.empty()) return options_.bind->host;
  // A name that we are to wait for may turn up on any interface.
  if (options_.reconnect && needs_lookup(endpoint_)) return "";
  return Lookup<std::string>(endpoint_, [remote = endpoint_] { return local_host_towards(remote); })
      .take();
}

void Transport::send(ByteView frame) {
  queue_.send(*link_, frame);
  stall_.note_progress();
}

void Transport::watch(Poller& poller, bool is_draining) {
  for (const auto& listener : listeners_) listener->watch(poller, {});
  if (!link_) return;
  link_->watch(poller, {.write = !queue_.empty()});
  const std::size_t waiting = is_draining || !queue_.empty() ? unsent() : 0;
  stall_.check(*link_, waiting, poller);
  if (is_draining && waiting != 0 && link_->has_peer()) poller.wake_at(Clock::now() + drain_poll);
}

void Transport::service(const Poller& poller, Receiver& receiver) {
  for (const auto& listener : listeners_) listener->service(poller, receiver);
  if (!link_) return;
  link_->service(poller, receiver);
  if (queue_.flush(*link_)) stall_.note_progress();
}

void Transport::report(Receiver& receiver) {
  if (link_) link_->report(receiver);
}

void Transport::abandon() {
  if (link_) link_->discard_output();
}

}  // namespace rover
