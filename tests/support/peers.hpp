// The other end of a link, made without the code under test.
#pragma once

#include "support/process.hpp"

namespace rover::test {

/// The device side of a raw pseudo-terminal, whose other side is linked as ./NAME.
class Pty {
 public:
  explicit Pty(const std::string& name = "port");
  Pty(const Pty&) = delete;
  Pty& operator=(const Pty&) = delete;
  ~Pty() { unplug(); }

  void write(std::string_view bytes) const;

  /// In pieces of this size, each once the last has been read, as a USB adapter hands them over.
  void write_in_pieces(std::string_view bytes, std::size_t size) const;

  /// Waits for exactly this many bytes.
  std::string read(std::size_t count);

  /// Waits until the bytes end so, and returns them all.
  std::string read_through(std::string_view ending);

  /// What has arrived so far.
  std::string read_waiting();

  /// Also removes the link, which would otherwise lead to another test's pseudo-terminal.
  void unplug();

  int client_fd() const { return client_.get(); }
  int master_fd() const { return master_.get(); }

 private:
  std::string link_;
  FileDescriptor master_;
  FileDescriptor client_;
};

/// Holds the lock of ./port, as picocom does, and reads nothing from it.
class LockHolder {
 public:
  LockHolder();

  /// "cat (process 12)"
  std::string name() const;

 private:
  Process process_;
};

/// A UDP socket on a free loopback port.
class UdpPeer {
 public:
  UdpPeer();

  std::string endpoint() const;
  std::uint16_t port() const { return port_; }

  /// `endpoint` is udp://127.0.0.1:PORT.
  void send(const std::string& endpoint, std::string_view bytes) const;

  std::string receive();

  /// The endpoint that receive() last heard.
  const std::string& sender() const { return sender_; }

 private:
  FileDescriptor socket_;
  std::uint16_t port_ = 0;
  std::string sender_;
};

}  // namespace rover::test
