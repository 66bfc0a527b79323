#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <functional>
#include <future>
#include <thread>

#include "link/link.hpp"
#include "link/socket.hpp"

namespace rover {

/// One attempt to open a link. Looking up a name that nobody answers for takes many seconds and
/// cannot be polled or cancelled, so that is left to a thread, while signals and other links are
/// served. The thread shares nothing with us, and may outlive this object.
template <typename Opened>
class Opening {
 public:
  /// `open` must own all that it uses.
  Opening(const Endpoint& endpoint, const std::function<std::unique_ptr<Opened>()>& open) {
    std::packaged_task<std::unique_ptr<Opened>()> task(open);
    result_ = task.get_future();
    if (!needs_lookup(endpoint)) {
      task();
      return;
    }
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno(endpoint.text);
    done_ = FileDescriptor(ends[0]);
    std::thread([task = std::move(task), closed_when_done = FileDescriptor(ends[1])]() mutable {
      task();
    }).detach();
  }

  void watch(Poller& poller) const {
    done_ ? poller.watch(done_.get(), POLLIN) : poller.wake_at(Instant{});
  }

  bool is_done() const { return result_.wait_for(Duration::zero()) == std::future_status::ready; }

  /// Once, when it is done. Throws what `open` threw.
  std::unique_ptr<Opened> take() { return result_.get(); }

 private:
  std::future<std::unique_ptr<Opened>> result_;
  FileDescriptor done_;
};

}  // namespace rover
