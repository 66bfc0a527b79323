#include "link/local_socket.hpp"

#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <fstream>

#include "core/chunk.hpp"
#include "link/lookup.hpp"
#include "link/port_list.hpp"

namespace rover {
namespace {

Address abstract_address(const std::string& name) {
  // The number changes with what is said on the sockets, so that two releases do not meet.
  const std::string path = fmt::format("rover-tools-1/{}/{}", ::geteuid(), name);
  Address address;
  auto& local = *reinterpret_cast<sockaddr_un*>(address.get());
  local.sun_family = AF_UNIX;
  const std::size_t size = path.copy(&local.sun_path[1], sizeof local.sun_path - 1);
  address.size = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + 1 + size);
  return address;
}

FileDescriptor open_local_socket() {
  return FileDescriptor(::socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
}

std::optional<LocalPeer> if_same_user(FileDescriptor socket) {
  ucred peer{};
  socklen_t size = sizeof peer;
  if (::getsockopt(socket.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0 ||
      peer.uid != ::geteuid())
    return std::nullopt;
  return LocalPeer{std::move(socket), peer.pid};
}

}  // namespace

std::string identity_of(const Endpoint& endpoint) {
  if (endpoint.is_network()) {
    const Address address =
        Lookup<Address>(endpoint, [endpoint] { return resolve(endpoint).front(); }).take();
    return (endpoint.kind == Endpoint::Kind::udp ? "udp/" : "tcp/") +
           host_and_port(address.host(), address.port());
  }
  const std::string path =
      endpoint.kind == Endpoint::Kind::usb ? find_usb_port(endpoint) : endpoint.path;
  struct stat file {};
  if (::stat(path.c_str(), &file) != 0 || !S_ISCHR(file.st_mode)) return "";
  // A pseudo-terminal has two ends under one path: pty:PATH is the one, and PATH the other.
  return fmt::format("{}/{:x}/{:x}", endpoint.kind == Endpoint::Kind::pty ? "pty" : "port",
                     file.st_dev, file.st_rdev);
}

bool LocalPeer::is_suspended() const {
  std::string status;  // "123 (name) T ..."
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), status);
  const std::size_t name_end = status.rfind(") ");
  return name_end != status.npos && is_one_of(status[name_end + 2], "Tt");
}

FileDescriptor listen_locally(const std::string& name) {
  FileDescriptor socket = open_local_socket();
  const Address address = abstract_address(name);
  if (::bind(socket.get(), address.get(), address.size) != 0 ||
      ::listen(socket.get(), max_connections) != 0)
    return {};
  return socket;
}

std::optional<LocalPeer> accept_locally(const FileDescriptor& listener) {
  return if_same_user(
      FileDescriptor(::accept4(listener.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC)));
}

std::optional<LocalPeer> connect_locally(const std::string& name) {
  FileDescriptor socket = open_local_socket();
  const Address address = abstract_address(name);
  if (::connect(socket.get(), address.get(), address.size) != 0) return std::nullopt;
  return if_same_user(std::move(socket));
}

}  // namespace rover
