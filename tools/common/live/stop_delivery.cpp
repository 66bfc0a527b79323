#include "common/live/stop_delivery.hpp"

namespace rover {
namespace {

/// For a connection to be made, or a holder's bytes to leave the kernel's queue.
constexpr Duration peer_limit = std::chrono::seconds(2);

/// A vehicle says what it is once a second.
constexpr Duration introduction_limit = std::chrono::milliseconds(1200);

/// Keeps what a link brings until the stops are out, since acting on it may throw.
class Postponed final : public Receiver {
 public:
  /// `listener` is given what is heard at once.
  explicit Postponed(std::function<void(ByteView)> listener = {})
      : listener_(std::move(listener)) {}

  void on_chunk(const Chunk& chunk) override {
    if (listener_) listener_(chunk.bytes);
    keep(&Receiver::on_chunk, chunk);
  }
  void on_sent(const Chunk& chunk) override { keep(&Receiver::on_sent, chunk); }

  void on_notice(Severity severity, const std::string& what) override {
    events_.emplace_back([severity, what](Receiver& to) { to.on_notice(severity, what); });
  }

  void replay(Receiver& to) const {
    for (const auto& event : events_) event(to);
  }

 private:
  void keep(void (Receiver::*take)(const Chunk&), const Chunk& chunk) {
    events_.emplace_back([take, bytes = Bytes(chunk.bytes.begin(), chunk.bytes.end()),
                          peer = std::string(chunk.peer), time_us = chunk.time_us](Receiver& to) {
      (to.*take)({bytes, peer, time_us});
    });
  }

  std::function<void(ByteView)> listener_;
  std::vector<std::function<void(Receiver&)>> events_;
};

/// Serves the link until everything has left and the line has then been quiet for `pause`.
void drain(Link& link, SendQueue& queue, Duration pause, Receiver& receiver) {
  const Instant give_up_at = Clock::now() + peer_limit;
  StallWatch stall;
  Instant busy_at = Clock::now();
  for (Poller poller;; poller.clear()) {
    const Instant now = Clock::now();
    const bool is_holders = !link.holder().empty() && now >= give_up_at;
    const std::size_t waiting = queue.bytes() + (is_holders ? 0 : link.unsent());
    if (waiting != 0) busy_at = now;
    if (waiting == 0 && now >= busy_at + pause) return;
    if (!link.has_peer() && now >= give_up_at) throw LinkDown(link.name() + ": nobody is there");
    link.watch(poller, {.write = !queue.empty()});
    stall.check(link, waiting, poller);
    poller.wake_at(now + drain_poll);
    poller.wait();
    link.service(poller, receiver);
    queue.flush(link);
  }
}

void send_each(Link& link, SendQueue& queue, const std::vector<Bytes>& stops, Duration pause,
               Receiver& receiver) {
  link.take_refusal();  // of earlier frames
  for (const Bytes& stop : stops) {
    if (pause != Duration::zero()) drain(link, queue, pause, receiver);
    queue.send(link, stop);
    receiver.on_sent({stop, "", unix_time_us()});
    drain(link, queue, {}, receiver);
  }
  check_stop_was_taken(link);
}

std::unique_ptr<Link> open_anew(const Route& route) {
  if (route.endpoint.kind == Endpoint::Kind::pty || route.endpoint.awaits_caller())
    throw IoError(route.endpoint.text + ": nobody is there");
  LinkOptions options = route.options;
  options.despite_lock = options.chose_baud = options.chose_line = options.chose_flow = true;
  options.reconnect = options.takes_joiners = false;
  options.settle = {};
  options.warn = [](const std::string&) {};
  return open_link(route.endpoint, Role::dial, options);
}

bool try_own_link(const Route& route, const std::vector<Bytes>& stops, Duration pause,
                  Receiver& receiver) {
  if (route.link == nullptr || !route.link->has_peer()) return false;
  try {
    send_each(*route.link, route.queue, stops, pause, receiver);
    return true;
  } catch (const LinkDown&) {
    return false;
  }
}

/// Returns the doubt about any of them.
const char* send_stops(Motions& motions, const Route& route, const Catalog& catalog,
                       Console& console, Receiver& heard) {
  std::vector<Bytes> frames;
  std::vector<std::string> notices;
  const char* doubt = nullptr;
  while (std::optional<Stop> stop = motions.take_stop()) {
    notices.push_back(stop_notice(catalog, *stop));
    frames.push_back(std::move(stop->frame));
    if (stop->doubt != nullptr) doubt = stop->doubt;
  }
  if (frames.empty()) return nullptr;
  if (route.ends_in_mid_frame) frames.insert(frames.begin(), Bytes(frames[0]));
  route.queue.drop_unbegun();
  // Silence lets a bus finish its answer, and lets a device drop half a frame.
  const Duration pause =
      route.endpoint.is_network() ? Duration{} : default_gap(route.options.serial);
  deliver_stops(route, frames, pause, &heard);
  for (const std::string& notice : notices) console.report(Status::success, notice);
  return doubt;
}

/// Whether the device has now said what it is. A stop that was a guess may then need another.
bool listen_for_introduction(Motions& motions, const Route& route, Receiver& heard) {
  const Instant give_up_at = Clock::now() + introduction_limit;
  try {
    for (Poller poller; motions.has_guessed_stop(); poller.clear()) {
      if (route.link == nullptr || !motions.has_heard_anything() || Clock::now() >= give_up_at)
        return false;
      route.link->watch(poller, {});
      poller.wake_at(give_up_at);
      poller.wait();
      route.link->service(poller, heard);
    }
  } catch (const LinkDown&) {
    return false;
  }
  return true;
}

}  // namespace

void deliver_stops(const Route& route, const std::vector<Bytes>& stops, Duration pause,
                   Receiver* afterwards) {
  Postponed heard;
  if (!try_own_link(route, stops, pause, heard)) {
    SendQueue queue;
    send_each(*open_anew(route), queue, stops, pause, heard);
  }
  if (afterwards != nullptr) heard.replay(*afterwards);
}

void stop_motions(Motions& motions, const Route& route, const Catalog& catalog, Console& console,
                  Receiver* afterwards) {
  Postponed heard([&motions](ByteView bytes) { motions.hear(bytes); });
  try {
    const char* doubt = send_stops(motions, route, catalog, console, heard);
    if (doubt != nullptr && listen_for_introduction(motions, route, heard))
      doubt = send_stops(motions, route, catalog, console, heard);
    if (doubt != nullptr) console.report(Status::success, std::string("warning: ") + doubt);
  } catch (const IoError& error) {
    return console.report(Status::failed,
                          fmt::format("the motion could NOT be stopped: {}", error.what()));
  }
  if (afterwards != nullptr) heard.replay(*afterwards);
}

void check_stop_was_taken(Link& link) {
  constexpr Duration round_trip = std::chrono::milliseconds(50);
  if (link.medium() != Medium::datagram) return;
  for (const Instant until = Clock::now() + round_trip; !link.take_refusal();) {
    if (Clock::now() >= until) return;
    poll_one(-1, 0, Clock::now() + drain_poll);
  }
  throw IoError(link.name() + ": the stop was refused; is anything listening there?");
}

void warn_of_holder(const Link& link, Console& console) {
  if (const std::string holder = link.holder(); !holder.empty()) {
    console.warning(fmt::format("STOP was sent, but {} holds {} and may start the motors again",
                                holder, link.name()));
  }
}

}  // namespace rover
