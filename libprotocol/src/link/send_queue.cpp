#include "link/send_queue.hpp"

#include <utility>

namespace rover {

void SendQueue::send(Link& link, ByteView message) {
  const auto sent = empty() ? link.send(message) : std::nullopt;
  if (sent == message.size()) return;
  if (empty()) first_is_begun_ = sent.has_value();
  message = message.subspan(sent.value_or(0));
  messages_.emplace_back(message.begin(), message.end());
  bytes_ += message.size();
}

bool SendQueue::flush(Link& link) {
  bool progress = false;
  while (!empty()) {
    Bytes& first = messages_.front();
    const auto sent = first_is_begun_ && !link.has_peer() ? first.size() : link.send(first);
    if (!sent) break;
    progress = true;
    bytes_ -= *sent;
    erase_front(first, *sent);
    first_is_begun_ = !first.empty();
    if (first_is_begun_) break;
    messages_.pop_front();
  }
  return progress;
}

void SendQueue::drop_unbegun() {
  messages_.resize(!empty() && first_is_begun_ ? 1 : 0);
  bytes_ = empty() ? 0 : messages_.front().size();
}

std::size_t SendQueue::clear() {
  messages_.clear();
  return std::exchange(bytes_, 0);
}

}  // namespace rover
