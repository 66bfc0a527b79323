#pragma once

#include "core/file.hpp"
#include "link/link.hpp"

namespace rover {

/// An established connection, dialled or accepted. A peer that loses power sends no goodbye, so
/// one that has not answered for `silence_limit` counts as gone.
class TcpConnection {
 public:
  static constexpr std::chrono::seconds silence_limit{10};

  enum class State { open, closed, vanished };

  /// `peer` is "tcp://HOST:PORT".
  TcpConnection(FileDescriptor socket, std::string peer);

  int fd() const { return socket_.get(); }
  const std::string& peer() const { return peer_; }

  /// `events` may be 0, to watch only for silence.
  void watch(Poller& poller, int events) const;

  /// Passes on what has come, and the stream's end once. `closed` may leave our direction open.
  State service(const Poller& poller, Receiver& receiver);

  /// Throws LinkDown, naming `subject`.
  std::optional<std::size_t> send(ByteView bytes, std::string_view subject);

  std::size_t unsent() const;

  /// Otherwise the kernel goes on trying after we close, and may deliver old commands much later.
  void drop_unsent_on_close() const;

  /// "SUBJECT: it has not answered for 10 s".
  static std::string vanished_text(std::string_view subject);

 private:
  bool ignores_what_was_sent();

  FileDescriptor socket_;
  std::string peer_;
  State state_ = State::open;
  Instant next_check_ = never;  ///< never, while all that was sent is acknowledged
};

}  // namespace rover
