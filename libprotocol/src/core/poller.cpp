#include "core/poller.hpp"

#include <cerrno>
#include <span>

#include "core/file.hpp"

namespace rover {
namespace {

void poll_until(std::span<pollfd> fds, Instant deadline) {
  while (true) {
    const Duration left =
        deadline == never ? Duration{} : std::max(Duration{}, deadline - Clock::now());
    const timespec timeout{left.count() / std::nano::den,
                           static_cast<long>(left.count() % std::nano::den)};
    if (::ppoll(fds.data(), fds.size(), deadline == never ? nullptr : &timeout, nullptr) >= 0)
      return;
    if (errno != EINTR) throw_errno("poll");
  }
}

}  // namespace

void Poller::clear() {
  fds_.clear();
  deadline_ = never;
}

void Poller::watch(int fd, int events) { fds_.push_back({fd, static_cast<short>(events), 0}); }

void Poller::wait() { poll_until(fds_, deadline_); }

int Poller::events(int fd) const {
  int events = 0;
  for (const pollfd& entry : fds_) {
    if (entry.fd == fd) events |= entry.revents;
  }
  return events;
}

int poll_one(int fd, int events, Instant deadline) {
  pollfd entry{fd, static_cast<short>(events), 0};
  poll_until({&entry, 1}, deadline);
  return entry.revents;
}

}  // namespace rover
