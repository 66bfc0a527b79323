#pragma once

#include "core/file.hpp"
#include "core/poller.hpp"
#include "core/text.hpp"

namespace rover {

/// Nobody reads the output any more, which ends a tool quietly.
struct ClosedPipe {};

/// Buffered writing to standard output, standard error or a file.
class Output {
 public:
  Output(int fd, std::string name) : fd_(fd), name_(std::move(name)) {}

  TextBuffer& buffer() { return buffer_; }
  void write(std::string_view text) { append(buffer_, text); }
  std::size_t backlog() const { return buffer_.size() - written_; }

  /// Call after each record, so that writes are large but the buffer stays small.
  void spill() {
    if (backlog() >= spill_at_) write_some();
  }

  /// Writes everything, or after never_wait() what fits. Throws ClosedPipe or IoError.
  void write_some();

  /// write_some(), where a failure has nowhere to be reported.
  void write_some_quietly();

  /// Writes everything. Throws ClosedPipe, or IoError if the write fails or patience runs out.
  void flush();

  /// From now on a slow reader does not hold up write_some().
  void never_wait();

  /// How long flush() waits for a reader that takes nothing.
  void limit_patience(Duration patience) { patience_ = patience; }

  /// Wakes the poll when a backlog can move on, or the reader has gone.
  void watch(Poller& poller) const { poller.watch(fd_, backlog() != 0 ? POLLOUT : 0); }
  bool is_closed(const Poller& poller) const {
    return (poller.events(fd_) & (POLLERR | POLLHUP)) != 0;
  }

  bool is_terminal() const;

  /// A terminal, and not a dumb one.
  bool takes_escapes() const;

  /// On such a terminal, unless NO_COLOR is set.
  bool shows_colour() const;

 private:
  bool write_once();

  static constexpr std::size_t block_size = 262144;

  int fd_;
  std::string name_;
  TextBuffer buffer_;
  std::size_t written_ = 0;
  std::size_t spill_at_ = block_size;
  bool waits_ = true;
  bool may_block_ = false;
  FileDescriptor reopened_;
  std::optional<Duration> patience_;
};

}  // namespace rover
