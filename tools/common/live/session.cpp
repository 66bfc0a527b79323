#include "common/live/session.hpp"

#include <sys/signalfd.h>
#include <unistd.h>

namespace rover {
namespace {

constexpr Duration patience_after_signal = std::chrono::seconds(2);

sigset_t caught_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal :
       {SIGINT, SIGTERM, SIGQUIT, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU, SIGTSTP, SIGCONT}) {
    sigaddset(&signals, signal);
  }
  struct sigaction hangup {};
  ::sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaddset(&signals, SIGHUP);  // nohup is respected
  return signals;
}

}  // namespace

Session::Session(Console& console) : console_(console) {
  const sigset_t caught = caught_signals();
  // These would stop a background job without warning. Blocked, its reads fail instead.
  sigset_t blocked = caught;
  sigaddset(&blocked, SIGTTIN);
  sigaddset(&blocked, SIGTTOU);
  ::sigprocmask(SIG_BLOCK, &blocked, &previous_mask_);
  signals_ = FileDescriptor(::signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC));
  if (!signals_) throw_errno("signalfd");
  console.out.never_wait();
  console.err.never_wait();
}

// The last flush may wait for a slow reader, and Ctrl-C must be able to end that. After a
// signal it waits only briefly, and further ones must not turn an orderly end into a kill.
Session::~Session() {
  read_signals();
  if (stop_requests_ == 0) ::sigprocmask(SIG_SETMASK, &previous_mask_, nullptr);
}

Poller& Session::begin() {
  write_outputs();
  poller.clear();
  poller.watch(signals_.get(), POLLIN);
  return poller;
}

void Session::wait() {
  if (watches_output_ || console_.out.backlog() != 0) console_.out.watch(poller);
  if (console_.err.backlog() != 0) console_.err.watch(poller);
  poller.wake_at(suspend_at_);
  poller.wait();
  if (poller.readable(signals_.get())) read_signals();
  if (watches_output_ && console_.out.is_closed(poller)) throw ClosedPipe{};
}

void Session::write_outputs() {
  console_.out.write_some();
  console_.err.write_some_quietly();
}

void Session::read_signals() {
  signalfd_siginfo signal{};
  while (::read(signals_.get(), &signal, sizeof signal) > 0) {
    if (signal.ssi_signo == SIGTSTP) {
      suspend_requested_ = true;
    } else if (signal.ssi_signo == SIGCONT) {
      resumed_ = true;
    } else {
      ++stop_requests_;
      console_.out.limit_patience(patience_after_signal);
      console_.err.limit_patience(patience_after_signal);
    }
  }
}

void Session::grant_grace(Duration grace) {
  if (stop_requests_ != 0 && stop_at_ == never) stop_at_ = Clock::now() + grace;
  if (take_suspend_request()) suspend_at_ = Clock::now() + grace;
}

void Session::suspend() {
  suspend_at_ = never;
  write_outputs();
  ::raise(SIGSTOP);
  read_signals();
}

}  // namespace rover
