#include "link/tcp_connection.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/ioctl.h>

#include "core/text.hpp"
#include "link/descriptor_io.hpp"
#include "link/socket.hpp"

namespace rover {
namespace {

constexpr Duration silence_check_interval = std::chrono::milliseconds(500);

void keep_alive(int socket) {
  constexpr int probes = 6;
  constexpr int seconds_apart = 1;
  constexpr int first_after = TcpConnection::silence_limit.count() - probes * seconds_apart;
  set_option(socket, IPPROTO_TCP, TCP_KEEPIDLE, first_after);
  set_option(socket, IPPROTO_TCP, TCP_KEEPINTVL, seconds_apart);
  set_option(socket, IPPROTO_TCP, TCP_KEEPCNT, probes);
  set_option(socket, SOL_SOCKET, SO_KEEPALIVE, 1);
}

}  // namespace

TcpConnection::TcpConnection(FileDescriptor socket, std::string peer)
    : socket_(std::move(socket)), peer_(std::move(peer)) {
  set_option(fd(), IPPROTO_TCP, TCP_NODELAY, 1);
  keep_alive(fd());
}

void TcpConnection::watch(Poller& poller, int events) const {
  if (events != 0) poller.watch(fd(), events);
  poller.wake_at(next_check_);
}

TcpConnection::State TcpConnection::service(const Poller& poller, Receiver& receiver) {
  const bool was_open = state_ == State::open;
  if (was_open && poller.readable(fd()) && !receive_from(fd(), peer_, receiver)) {
    const bool said_goodbye = errno == 0 || errno == ECONNRESET || errno == EPIPE;
    state_ = said_goodbye ? State::closed : State::vanished;
  } else if (Clock::now() >= next_check_ && ignores_what_was_sent()) {
    drop_unsent_on_close();
    state_ = State::vanished;
  }
  if (was_open && state_ != State::open) receiver.on_end(peer_);
  return state_;
}

std::optional<std::size_t> TcpConnection::send(ByteView bytes, std::string_view subject) {
  if (next_check_ == never) next_check_ = Clock::now() + silence_check_interval;
  return send_to(fd(), bytes, subject, true);
}

std::size_t TcpConnection::unsent() const { return queue_size(fd(), TIOCOUTQ); }

void TcpConnection::drop_unsent_on_close() const {
  const linger at_once{.l_onoff = 1, .l_linger = 0};
  ::setsockopt(fd(), SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
}

std::string TcpConnection::vanished_text(std::string_view subject) {
  return fmt::format("{}: it has not answered for {}", subject, duration_text(silence_limit));
}

// Keepalive rests while bytes are under way. TCP_USER_TIMEOUT would cover that, but it also cuts
// off a peer that is alive and only slow to read, such as a bridge to a serial line.
bool TcpConnection::ignores_what_was_sent() {
  next_check_ = unsent() != 0 ? Clock::now() + silence_check_interval : never;
  tcp_info info{};
  socklen_t size = sizeof info;
  if (::getsockopt(fd(), IPPROTO_TCP, TCP_INFO, &info, &size) != 0) return false;
  const std::chrono::milliseconds silence(
      std::min(info.tcpi_last_ack_recv, info.tcpi_last_data_recv));
  // A slow reader is asked ever more rarely, and the answer to one try may be on its way.
  const int unanswered_tries = info.tcpi_retransmits + info.tcpi_probes;
  return silence >= silence_limit && unanswered_tries > 1;
}

}  // namespace rover
