#pragma once

#include <csignal>

#include "common/cli/console.hpp"

namespace rover {

/// The event loop of a tool that works on a live link. Signals arrive through it, and a slow
/// reader of the tool's output does not hold it up. Declare it before the links, so that signals
/// stay caught until they are closed.
class Session {
 public:
  explicit Session(Console& console);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  /// Writes what output it can, and starts a round. Then say what to wait for, and call wait().
  Poller& begin();

  /// Throws ClosedPipe if nobody reads standard output any more, unless that was waived.
  void wait();

  Console& console() const { return console_; }

  /// For a tool that prints nothing there.
  void ignore_closed_output() { watches_output_ = false; }

  /// How many signals have asked the tool to end.
  int stop_requests() const { return stop_requests_; }

  /// The same, with any that have come since the last wait(). A signal to a whole pipeline may
  /// show as the end of our input a moment before it shows here.
  int latest_stop_requests() {
    read_signals();
    return stop_requests_;
  }

  /// Each is true once for each Ctrl-Z, or each return from any suspension.
  bool take_suspend_request() { return std::exchange(suspend_requested_, false); }
  bool take_resumed() { return std::exchange(resumed_, false); }

  /// For a tool that goes on for a while after a signal; call it after wait(). It sets the time
  /// to end or to suspend at.
  void grant_grace(Duration grace);
  Instant stop_at() const { return stop_at_; }
  bool is_time_to_suspend() const { return Clock::now() >= suspend_at_; }

  /// Stops the process, and returns when it is continued.
  void suspend();

  Poller poller;

 private:
  void write_outputs();
  void read_signals();

  Console& console_;
  sigset_t previous_mask_{};
  FileDescriptor signals_;
  int stop_requests_ = 0;
  Instant stop_at_ = never;
  Instant suspend_at_ = never;
  bool suspend_requested_ = false;
  bool resumed_ = false;
  bool watches_output_ = true;
};

}  // namespace rover
