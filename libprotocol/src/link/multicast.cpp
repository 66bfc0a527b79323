#include "link/multicast.hpp"

#include <net/if.h>
#include <netinet/in.h>

#include <cstring>

#include "core/text.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

// Left to itself the kernel joins only where the default route goes. On a robot that is the Wi-Fi,
// or nowhere, while its sensors are on a cable.
std::vector<unsigned> interfaces_for(const Address& group) {
  if (group.scope() != 0) return {group.scope()};
  std::vector<unsigned> indexes;
  struct if_nameindex* list = ::if_nameindex();
  if (list == nullptr) return {0};  // the kernel's choice
  for (const auto* entry = list; entry->if_index != 0; ++entry) indexes.push_back(entry->if_index);
  ::if_freenameindex(list);
  return indexes;
}

bool join_on(int socket, const Address& group, unsigned interface) {
  if (group.family() == AF_INET) {
    const ip_mreqn request{group.ipv4().sin_addr, {}, static_cast<int>(interface)};
    return ::setsockopt(socket, IPPROTO_IP, IP_ADD_MEMBERSHIP, &request, sizeof request) == 0;
  }
  const ipv6_mreq request{group.ipv6().sin6_addr, interface};
  return ::setsockopt(socket, IPPROTO_IPV6, IPV6_JOIN_GROUP, &request, sizeof request) == 0;
}

}  // namespace

// A socket for each interface, since one may hold only 20 memberships, and a machine with
// containers has more interfaces than that.
std::vector<FileDescriptor> join_group(const Address& group, const std::string& name) {
  std::vector<FileDescriptor> members;
  int error = ENODEV;
  for (const unsigned interface : interfaces_for(group)) {
    FileDescriptor member = open_socket(group.family(), SOCK_DGRAM, nullptr);
    if (join_on(member.get(), group, interface)) {
      members.push_back(std::move(member));
    } else {
      error = errno;  // as on a CAN interface, which has no IP
    }
  }
  if (members.empty())
    throw IoError(fmt::format("{}: cannot join the group: {}", name, error_text(error)));
  return members;
}

}  // namespace rover
