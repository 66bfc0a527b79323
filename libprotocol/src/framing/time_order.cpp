#include "framing/time_order.hpp"

namespace rover {

void TimeOrder::frame(const Frame& frame, const Place& place) {
  constexpr std::size_t most_waiting = 4096;
  if (!is_sorting_) return pass(frame, place);
  const auto later = std::ranges::upper_bound(
      waiting_, place.time_us, {}, [](const Waiting& waiting) { return waiting.place.time_us; });
  waiting_.insert(later, {frame, place, Bytes(frame.bytes.begin(), frame.bytes.end()),
                          Bytes(frame.payload.begin(), frame.payload.end()),
                          Bytes(frame.request.begin(), frame.request.end()),
                          std::string(frame.doubt), *place.origin});
  if (waiting_.size() > most_waiting) release(waiting_.front().place.time_us);
}

void TimeOrder::release(std::int64_t time_us) {
  while (!waiting_.empty() && waiting_.front().place.time_us <= time_us) {
    Waiting first = std::move(waiting_.front());
    waiting_.pop_front();
    first.frame.bytes = first.bytes;
    first.frame.payload = first.payload;
    first.frame.request = first.request;
    first.frame.doubt = first.doubt;
    first.place.origin = &first.origin;
    pass(first.frame, first.place);
  }
}

std::optional<std::int64_t> TimeOrder::earliest() const {
  return waiting_.empty() ? std::nullopt : std::optional(waiting_.front().place.time_us);
}

void TimeOrder::pass(const Frame& frame, const Place& place) {
  frame.message != nullptr ? next().frame(frame, place) : next().raw(frame.bytes, place);
}

}  // namespace rover
