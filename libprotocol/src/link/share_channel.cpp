#include "link/share_channel.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <cstring>

namespace rover {

void ShareChannel::send(const ShareMessage& message) {
  const bool was_clear = out_.empty();
  queue(message);
  if (was_clear) write_some();
}

void ShareChannel::queue(const ShareMessage& message) {
  const Header header{message.kind, static_cast<std::uint32_t>(message.bytes.size()),
                      message.number};
  append(out_, {reinterpret_cast<const std::uint8_t*>(&header), sizeof header});
  append(out_, message.bytes);
}

// A failure shows in the next poll.
void ShareChannel::write_some() {
  const ssize_t count = ::send(peer_.socket.get(), out_.data(), out_.size(), MSG_NOSIGNAL);
  if (count > 0) erase_front(out_, static_cast<std::size_t>(count));
}

void ShareChannel::watch(Poller& poller, bool reads) const {
  poller.watch(peer_.socket.get(), (reads ? POLLIN : 0) | (out_.empty() ? 0 : POLLOUT));
}

bool ShareChannel::service(const Poller& poller) {
  const int events = poller.events(peer_.socket.get());
  if ((events & POLLOUT) != 0) write_some();
  if ((events & POLLIN) == 0) return !poller.readable(peer_.socket.get());
  erase_front(in_, std::exchange(taken_, 0));
  std::array<std::uint8_t, 65536> buffer;  // not cleared: that would cost more than a short read
  const ssize_t count = ::read(peer_.socket.get(), buffer.data(), buffer.size());
  if (count <= 0) return count < 0 && try_again();
  append(in_, {buffer.data(), static_cast<std::size_t>(count)});
  return in_.size() <= 2 * largest_message;
}

std::optional<ShareMessage> ShareChannel::peek() const {
  const ByteView rest = ByteView(in_).subspan(taken_);
  Header header{};
  if (rest.size() < sizeof header) return std::nullopt;
  std::memcpy(&header, rest.data(), sizeof header);
  if (rest.size() - sizeof header < header.size) return std::nullopt;
  return ShareMessage{header.kind, header.number, rest.subspan(sizeof header, header.size)};
}

void ShareChannel::pop() {
  if (const auto message = peek()) taken_ += sizeof(Header) + message->bytes.size();
}

}  // namespace rover
