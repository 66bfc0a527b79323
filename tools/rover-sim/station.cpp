#include "rover-sim/station.hpp"

namespace rover::sim {
namespace {

/// Beyond this a peer that does not read loses whole frames, as on a real line.
constexpr std::size_t most_queued = 65536;

/// "127.0.0.1" of "tcp://127.0.0.1:5005".
std::string host_of(std::string_view peer) {
  if (peer.empty()) return "";
  return parse_endpoint(std::string(peer.starts_with("tcp://") ? "" : "udp://").append(peer)).host;
}

}  // namespace

Station::Station(Console& console, const Catalog& catalog, std::unique_ptr<Device> device,
                 const Wiring& wiring)
    : ConsoleReceiver(console),
      ConsoleSink(console),
      device_(std::move(device)),
      selection_(catalog.selection(wiring.listens_for)),
      encoder_(catalog, ""),
      ports_(first_port(wiring)),
      decoder_(&selection_, *this, {wiring.endpoint.text},
               {.medium = link().medium(),
                .gap = default_gap(settings_in_force(&link(), wiring.link)),
                .eager = wiring.eager,
                .salvages = false}),
      inbound_(wiring.impairment, "in", wiring.seed),
      call_backs_(wiring.endpoint.kind),
      other_ports_(console),
      seed_(wiring.seed + 1) {}

std::deque<Station::Port> Station::first_port(const Wiring& wiring) {
  std::deque<Port> ports;
  ports.push_back({open_link(wiring.endpoint, Role::listen, wiring.link),
                   {wiring.impairment, "out", wiring.seed + 1}});
  return ports;
}

void Station::dial(const Endpoint& endpoint, const Impairment& impairment) {
  ports_.push_back({open_link(endpoint, Role::dial, {}), {impairment, "out", ++seed_}});
}

void Station::watch(Poller& poller) {
  for (Port& port : ports_) {
    port.link->watch(poller, {.write = !port.queue.empty()});
    poller.wake_at(port.line.deadline());
  }
  call_backs_.watch(poller);
  poller.wake_at(std::min({device_->deadline(), decoder_.deadline(), inbound_.deadline()}));
}

void Station::service(const Poller& poller, Instant polled_at) {
  for (Port& port : ports_)
    port.link->service(poller, &port == &ports_.front() ? *this : other_ports_);
  call_backs_.service(poller, effects_);
  decoder_.tick(polled_at);

  const Instant now = Clock::now();
  if (!std::exchange(had_peer_, link().has_peer()) && had_peer_) device_->connect(now);
  while (const auto parcel = inbound_.take(now)) deliver(*parcel, now);
  device_->advance(now, effects_);
  for (const Transmission& transmission : std::exchange(effects_.transmissions, {}))
    transmit(transmission, now);
  for (Port& port : ports_) {
    if (!port.link->has_peer()) port.queue.clear();
    port.queue.flush(*port.link);
    while (const auto parcel = port.line.take(now)) send(port, *parcel);
  }
  for (const std::string& event : std::exchange(effects_.events, {}))
    console().out.write(event + '\n');
}

void Station::on_chunk(const Chunk& chunk) { decoder_.feed(chunk, Clock::now()); }

void Station::frame(const Frame& frame, const Place& place) {
  const Instant now = Clock::now();
  inbound_.put({{frame.bytes.begin(), frame.bytes.end()}, {host_of(place.origin->peer)}}, now,
               effects_);
  while (const auto parcel = inbound_.take(now)) deliver(*parcel, now);
}

void Station::fault(const Fault& fault) { device_->reject(fault, effects_); }

// The frame is matched again, since the line may have changed it.
void Station::deliver(const BadLine::Parcel& parcel, Instant now) {
  std::vector<Frame> frames;
  if (selection_.split(parcel.bytes, frames) != Split::whole)
    return fault(selection_.fault_for(parcel.bytes, {}));
  frames[0].message->decode(frames[0].payload, false, arrived_);
  if (!arrived_.warnings.empty() && !device_->checks_requests_itself()) {
    return device_->reject({{}, arrived_.warnings[0]}, effects_);
  }
  device_->receive({arrived_.values, parcel.address.host}, now, effects_);
}

void Station::transmit(const Transmission& transmission, Instant now) {
  const bool has_port = transmission.port < ports_.size();
  Port& port = ports_[has_port ? transmission.port : 0];
  if ((!has_port && !falls_back_to_port_0_) ||
      (transmission.to.host.empty() && !port.link->has_peer()))
    return;
  Bytes frame;
  Findings findings;
  if (encoder_.encode(transmission.record.values, {.force = true}, frame, findings) == nullptr) {
    return effects_.log_reason("undeliverable", findings.error);
  }
  port.line.put({std::move(frame), transmission.to}, now, effects_);
}

void Station::send(Port& port, const BadLine::Parcel& parcel) {
  if (!parcel.address.host.empty()) return call_backs_.send(parcel.address, parcel.bytes, effects_);
  if (port.link->has_peer() && port.queue.bytes() < most_queued)
    port.queue.send(*port.link, parcel.bytes);
}

}  // namespace rover::sim
