#include "link/multicast.hpp"

#include <linux/rtnetlink.h>
#include <net/if.h>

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
    // The kernel ignores the padding, without which qemu-user 7 loses the interface.
    struct alignas(long) PaddedRequest : ip_mreqn {};
    const PaddedRequest request{{group.ipv4().sin_addr, {}, static_cast<int>(interface)}};
    return ::setsockopt(socket, IPPROTO_IP, IP_ADD_MEMBERSHIP, &request, sizeof request) == 0;
  }
  const ipv6_mreq request{group.ipv6().sin6_addr, interface};
  return ::setsockopt(socket, IPPROTO_IPV6, IPV6_JOIN_GROUP, &request, sizeof request) == 0;
}

/// Becomes readable when an interface comes, goes or changes. Where that is forbidden it never
/// does.
FileDescriptor subscribe_to_interfaces() {
  FileDescriptor news(::socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_ROUTE));
  const sockaddr_nl links{
      .nl_family = AF_NETLINK, .nl_pad = 0, .nl_pid = 0, .nl_groups = RTMGRP_LINK};
  if (::bind(news.get(), reinterpret_cast<const sockaddr*>(&links), sizeof links) != 0) return {};
  return news;
}

}  // namespace

GroupMembership::GroupMembership(const Address& group, const std::string& name)
    : group_(group), interface_news_(subscribe_to_interfaces()) {
  const int error = join();
  if (members_.empty())
    throw IoError(fmt::format("{}: cannot join the group: {}", name, error_text(error)));
}

void GroupMembership::service(const Poller& poller) {
  if (!poller.readable(interface_news_.get())) return;
  interface_news_ = subscribe_to_interfaces();  // which drops the news, since any means the same
  join();
}

// A socket for each interface, since one may hold only 20 memberships, and a machine with
// containers has more interfaces than that. The old ones close last, so that there is no gap.
int GroupMembership::join() {
  std::vector<FileDescriptor> members;
  int error = ENODEV;
  for (const unsigned interface : interfaces_for(group_)) {
    FileDescriptor member = open_socket(group_.family(), SOCK_DGRAM, nullptr);
    if (join_on(member.get(), group_, interface)) {
      members.push_back(std::move(member));
    } else {
      error = errno;  // as on a CAN interface, which has no IP
    }
  }
  members_ = std::move(members);
  return error;
}

}  // namespace rover
