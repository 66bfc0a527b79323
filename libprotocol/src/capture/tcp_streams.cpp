#include "capture/tcp_streams.hpp"

#include <algorithm>
#include <ratio>

namespace rover {
namespace {

/// No window is this large, so a segment further off belongs to another connection, or follows a
/// loss whose size cannot be trusted.
constexpr std::int64_t widest_window = std::int64_t{64} << 20;

/// About what holding a segment costs besides its bytes, so that tiny ones are bounded too.
constexpr std::size_t held_segment_cost = 128;

/// A SYN takes up a sequence number of its own.
std::uint32_t first_sequence(const TcpHeader& tcp) { return tcp.sequence + (tcp.syn ? 1 : 0); }

/// Some stacks probe with one byte of garbage. A byte that a program wrote would be pushed.
bool may_be_keep_alive(const TcpHeader& tcp) {
  return tcp.length == 1 && !tcp.push && !tcp.syn && !tcp.fin;
}

/// What a RST carries is a diagnosis, and no part of the stream.
bool has_stream_bytes(const TcpHeader& tcp) { return tcp.length != 0 && !tcp.rst; }

}  // namespace

TcpStreams::Position TcpStreams::Flow::position_of(std::uint32_t sequence) const {
  return next + static_cast<std::int32_t>(sequence - static_cast<std::uint32_t>(next));
}

bool TcpStreams::Flow::is_near(Position position) const {
  return position > next - widest_window && position < sent + widest_window;
}

/// Whether a SYN is a copy of this flow's. A small device may use the same number after each reset.
bool TcpStreams::Flow::has_begun_with(std::uint32_t sequence, std::int64_t now_us) const {
  if (state == State::ended || position_of(sequence) != first) return false;
  return state == State::begun || now_us < begun_us + std::micro::den;
}

void TcpStreams::add(const Packet& packet, PacketStamp stamp) {
  if (!packet.tcp) return;
  const TcpHeader& tcp = *packet.tcp;
  take_acknowledgement(tcp, stamp);
  if (Flow* flow = flow_for(packet, tcp, stamp)) {
    const Position start = flow->position_of(first_sequence(tcp));
    const Position stop = start + (tcp.rst ? 0 : static_cast<Position>(tcp.length));
    if (stop > flow->sent) {
      flow->sent = stop;
      flow->sent_stamp = stamp;
    }
    const bool is_keep_alive = may_be_keep_alive(tcp) && stop == flow->next;
    if (stop > start && !is_keep_alive) take_bytes(*flow, start, stop, packet.payload, stamp);
    if (tcp.fin && stop >= flow->next) flow->fin = stop;
    tcp.rst ? end(*flow) : end_if_complete(*flow);
  }
  keep_limits();
}

void TcpStreams::finish() {
  while (!flowing_.empty()) forget(flowing_.front());
  while (!others_.empty()) forget(others_.front());
}

TcpStreams::Flow* TcpStreams::find(std::string_view name) {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : &*found->second;
}

/// Null for a packet that says nothing about any flow.
TcpStreams::Flow* TcpStreams::flow_for(const Packet& packet, const TcpHeader& tcp,
                                       PacketStamp stamp) {
  const bool can_begin = tcp.syn || (has_stream_bytes(tcp) && !may_be_keep_alive(tcp));
  Flow* flow = find(tcp.flow);
  if (flow == nullptr) return can_begin ? &begin(packet, tcp, stamp) : nullptr;
  const Position start = flow->position_of(first_sequence(tcp));
  // What lies before the start of a connection that has ended belongs to a new one.
  const bool is_reused = flow->state == State::ended && flow->has_start && start < flow->first;
  if (tcp.syn ? flow->has_begun_with(first_sequence(tcp), stamp.time_us)
              : flow->is_near(start) && !is_reused) {
    set_state(*flow, flow->state);
    return flow;
  }
  if (!can_begin) return nullptr;
  if (!tcp.syn && start > flow->sent) {
    flow->sent = start;
    flow->sent_stamp = stamp;
  }
  forget(*flow);
  return &begin(packet, tcp, stamp);
}

TcpStreams::Flow& TcpStreams::begin(const Packet& packet, const TcpHeader& tcp, PacketStamp stamp) {
  others_.push_back({{tcp.flow, packet.peer, std::min(tcp.flow, tcp.reverse_flow), tcp.syn},
                     first_sequence(tcp),
                     stamp.time_us});
  by_name_[tcp.flow] = std::prev(others_.end());
  return others_.back();
}

/// What the receiver has is not sent again, so there is no use in waiting for it.
void TcpStreams::take_acknowledgement(const TcpHeader& tcp, PacketStamp stamp) {
  Flow* flow = tcp.syn ? nullptr : find(tcp.reverse_flow);
  if (flow == nullptr || !tcp.acknowledged) return;
  const Position arrived = flow->position_of(*tcp.acknowledged);
  if (!flow->is_near(arrived) || flow->state == State::ended) return;
  // One more than was seen may be a FIN, which takes up a sequence number.
  if (arrived > flow->sent + 1 && !flow->fin) {
    flow->sent = arrived;
    flow->sent_stamp = stamp;
  }
  while (!flow->held.empty() && flow->held.begin()->first <= arrived) give_up_hole(*flow);
  end_if_complete(*flow);
}

void TcpStreams::take_bytes(Flow& flow, Position start, Position end, ByteView captured,
                            PacketStamp stamp) {
  if (start < flow.first && !flow.has_start) {
    listener_.too_late(flow, static_cast<std::uint64_t>(flow.first - start), stamp);
    flow.first = start;
    if (end <= flow.next) return;
  }
  if (flow.state == State::ended && end > flow.next) {  // the end was none, or a SYN was missed
    flow.has_start = false;
    flow.fin.reset();
    flow.next = std::max(flow.next, start);
    set_state(flow, State::begun);
  }
  if (start <= flow.next) {
    give_out(flow, start, end, captured, stamp);
    return give_out_held(flow);
  }
  flow.held.emplace(start, Segment{{captured.begin(), captured.end()}, end, stamp});
  flow.held_size += captured.size() + held_segment_cost;
  held_size_ += captured.size() + held_segment_cost;
  while (flow.held_size > most_held_by_flow) give_up_hole(flow);
}

/// `start` is not beyond the next byte. Where segments overlap, the first to be given out counts.
void TcpStreams::give_out(Flow& flow, Position start, Position end, ByteView captured,
                          PacketStamp stamp) {
  if (end <= flow.next) {
    ++repeats_;
    return;
  }
  captured =
      captured.subspan(at_most(static_cast<std::uint64_t>(flow.next - start), captured.size()));
  if (!captured.empty()) {
    set_state(flow, State::flowing);
    flow.next += static_cast<Position>(captured.size());
    flow.time_us = std::max(flow.time_us, stamp.time_us);
    listener_.bytes(flow, captured, {stamp.number, flow.time_us});
  }
  skip_to(flow, end, stamp);
}

void TcpStreams::give_out_held(Flow& flow) {
  while (!flow.held.empty() && flow.held.begin()->first <= flow.next) {
    const auto node = flow.held.extract(flow.held.begin());
    const Segment& segment = node.mapped();
    flow.held_size -= segment.captured.size() + held_segment_cost;
    held_size_ -= segment.captured.size() + held_segment_cost;
    give_out(flow, node.key(), segment.end, segment.captured, segment.stamp);
  }
  flow.time_us = INT64_MIN;
}

void TcpStreams::skip_to(Flow& flow, Position position, PacketStamp stamp) {
  if (position <= flow.next) return;
  set_state(flow, State::flowing);
  listener_.gap(flow, static_cast<std::uint64_t>(position - flow.next), stamp);
  flow.next = position;
}

void TcpStreams::give_up_hole(Flow& flow) {
  skip_to(flow, flow.held.begin()->first, flow.held.begin()->second.stamp);
  give_out_held(flow);
}

void TcpStreams::end_if_complete(Flow& flow) {
  if (flow.fin && flow.next >= *flow.fin) end(flow);
}

void TcpStreams::end(Flow& flow) {
  if (flow.state == State::ended) return;
  while (!flow.held.empty()) give_up_hole(flow);
  // A FIN takes up a sequence number too, so a lack of just one may be a FIN and not a byte.
  if (flow.fin || flow.sent > flow.next + 1)
    skip_to(flow, flow.fin.value_or(flow.sent), flow.sent_stamp);
  if (flow.fin == flow.next) ++flow.next;
  if (flow.state == State::flowing) listener_.end(flow);
  set_state(flow, State::ended);
}

/// Also makes the flow the most recently used.
void TcpStreams::set_state(Flow& flow, State state) {
  Flows& to = list_for(state);
  to.splice(to.end(), list_for(flow.state), by_name_.find(flow.name)->second);
  flow.state = state;
}

void TcpStreams::forget(Flow& flow) {
  end(flow);
  others_.erase(by_name_.extract(flow.name).mapped());
}

void TcpStreams::keep_limits() {
  while (held_size_ > most_held) {
    const auto fullest = std::ranges::max_element(
        by_name_, {}, [](const auto& entry) { return entry.second->held_size; });
    give_up_hole(*fullest->second);
  }
  while (flowing_.size() > most_flows) end(flowing_.front());
  while (others_.size() > most_flows) forget(others_.front());
}

}  // namespace rover
