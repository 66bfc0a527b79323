#include "link/lookup.hpp"

#include <fcntl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "rover/error.hpp"

namespace rover {

FileDescriptor run_in_background(std::function<void()> work) {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("pipe");
  FileDescriptor done(ends[0]);
  std::thread([work = std::move(work), closed_at_the_end = FileDescriptor(ends[1])] {
    work();
  }).detach();
  return done;
}

// The tools block these signals and read them later, which would be after the first command had
// gone out. Here they are only looked at.
void wait_unless_interrupted(const FileDescriptor& done, const std::string& name) {
  sigset_t ending;
  sigemptyset(&ending);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&ending, signal);
  const FileDescriptor signals(::signalfd(-1, &ending, SFD_CLOEXEC));
  Poller poller;
  poller.watch(done.get(), POLLIN);
  poller.watch(signals.get(), POLLIN);
  poller.wait();
  if (!poller.readable(done.get())) throw IoError(name + ": interrupted while looking up the host");
}

}  // namespace rover
