#include "susp-drive/stop_request.hpp"

#include "core/text.hpp"

namespace rover {
namespace {

/// Several may drive one network endpoint, or one shared port.
constexpr int most_drivers = 16;

/// Our own STOP must not wait long for a driver that is stuck.
constexpr Duration driver_limit = std::chrono::milliseconds(500);

std::string driver_name(const std::string& identity, int number) {
  return fmt::format("drive/{}/{}", number, identity);
}

}  // namespace

bool StopRequests::listen(const Endpoint& endpoint) {
  const std::string identity = identity_of(endpoint);
  for (int number = 0; number < most_drivers && !listener_; ++number)
    listener_ = listen_locally(driver_name(identity, number));
  return static_cast<bool>(listener_);
}

bool StopRequests::has_come() {
  if (!asker_ && listener_) asker_ = accept_locally(listener_);
  return asker_.has_value();
}

bool end_drivers(const Endpoint& endpoint) {
  const std::string identity = identity_of(endpoint);
  std::vector<LocalPeer> drivers;
  for (int number = 0; number < most_drivers && !identity.empty(); ++number) {
    if (auto driver = connect_locally(driver_name(identity, number)))
      drivers.push_back(std::move(*driver));
  }
  const Instant give_up_at = Clock::now() + driver_limit;
  bool has_any_ended = false;
  for (const LocalPeer& driver : drivers) {
    // A suspended one finds the request when it is continued.
    if (!driver.is_suspended() && poll_one(driver.socket.get(), POLLIN, give_up_at) != 0)
      has_any_ended = true;
  }
  return has_any_ended;
}

}  // namespace rover
