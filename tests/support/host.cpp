#include "support/host.hpp"

#include <unistd.h>

#include "core/text.hpp"
#include "support/expect.hpp"

namespace rover::test {
namespace {

/// Others than root need a user namespace, and hosts with a cable between them must share it.
bool needs_user_namespace() { return ::geteuid() != 0; }

std::string in_new_namespaces(const Host* neighbour, const std::string& command) {
  const bool maps_root = needs_user_namespace() && neighbour == nullptr;
  const std::string unshare =
      fmt::format("exec unshare {} --net --mount {}", maps_root ? "--map-root-user" : "", command);
  return neighbour != nullptr ? neighbour->command(unshare) : unshare;
}

std::string shell_word(const std::string& text) {
  return fmt::format("'{}'", fmt::join(split(text, '\''), R"('\'')"));
}

}  // namespace

Host::Host(const Host* neighbour) : keeper_(in_new_namespaces(neighbour, "cat")) {
  keeper_.write("inside\n");
  keeper_.wait_for_lines(1);
  set_up("ip link set lo up");
}

std::string Host::command(const std::string& there) const {
  return fmt::format(
      "PATH=$PATH:/usr/sbin:/sbin exec nsenter --target {} {} --net --mount --root --wd bash -ec "
      "{}",
      keeper_.id(), needs_user_namespace() ? "--user --preserve-credentials" : "",
      shell_word(there));
}

void Host::set_up(const std::string& there) const {
  const Result result = run(command(there));
  if (result.status != 0) throw std::runtime_error(there + "\n" + result.err);
}

void Host::plug_into(const Host& other, const std::string& cable, const std::string& own_address,
                     const std::string& other_address) const {
  set_up(
      fmt::format("ip link add {0} type veth peer name {0} netns {1}", cable, other.keeper_.id()));
  for (const auto& [host, address] : {std::pair(this, own_address), {&other, other_address}}) {
    host->set_up(fmt::format("ip address add {1} dev {0} {2}; ip link set {0} up", cable, address,
                             contains(address, ":") ? "nodad" : ""));
  }
  // The kernel starts a cable a moment later, and drops what is sent until then.
  for (const Host* host : {this, &other})
    host->set_up(fmt::format("until [[ $(ip link show {}) == *'state UP'* ]]; do :; done", cable));
}

void WithHosts::SetUp() {
  const Result result = run(in_new_namespaces(nullptr, "true"));
  SKIP_UNLESS(result.status == 0, "it needs namespaces of its own: " + result.err);
}

}  // namespace rover::test
