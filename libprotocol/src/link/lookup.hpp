#pragma once

#include <functional>
#include <future>

#include "core/poller.hpp"
#include "link/socket.hpp"

namespace rover {

/// Runs `work` on a thread that nobody joins. The result becomes readable when it has ended.
FileDescriptor run_in_background(std::function<void()> work);

/// Waits for that, or throws IoError if a signal asks the tool to end first.
void wait_unless_interrupted(const FileDescriptor& done, const std::string& name);

/// Work that resolves an endpoint, such as opening its link. Looking up a name that nobody answers
/// for takes many seconds and cannot be polled or cancelled, so that is left to a thread, while
/// signals and other links are served. Without a name the work is done at once.
template <typename Result>
class Lookup {
 public:
  /// `work` must own all that it uses, since it may outlive this object.
  Lookup(const Endpoint& endpoint, const std::function<Result()>& work) : name_(endpoint.text) {
    const auto task = std::make_shared<std::packaged_task<Result()>>(work);
    result_ = task->get_future();
    if (needs_lookup(endpoint)) {
      done_ = run_in_background([task] { (*task)(); });
    } else {
      (*task)();
    }
  }

  /// Until it is done.
  void watch(Poller& poller) const { poller.watch(done_.get(), POLLIN); }

  bool is_done() const { return !done_ || poll_now(done_.get(), POLLIN) != 0; }

  /// Once. It waits if it must, and throws what `work` threw.
  Result take() {
    if (!is_done()) wait_unless_interrupted(done_, name_);
    return result_.get();
  }

 private:
  std::string name_;
  std::future<Result> result_;
  FileDescriptor done_;
};

}  // namespace rover
