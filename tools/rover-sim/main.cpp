#include "common/live/session.hpp"
#include "rover-sim/assembly.hpp"

namespace rover::sim {
namespace {

constexpr std::size_t most_unread_log = std::size_t{1} << 20;

void simulate(Console& console, SimOptions options) {
  const Catalog catalog = options.protocol.load();
  use_serial_defaults(catalog,
                      options.protocol.name.empty() ? options.device : options.protocol.name,
                      options.link);
  Session session(console);
  std::list<Station> stations = assemble(console, catalog, options);
  const Instant end = options.duration ? Clock::now() + *options.duration : never;
  bool has_announced = false;
  while (session.stop_requests() == 0 && Clock::now() < end) {
    const Link& link = stations.front().link();
    if (link.is_open() && !std::exchange(has_announced, true))
      console.report(Status::success, "listening on " + link.name());
    Poller& poller = session.begin();
    poller.wake_at(end);
    const bool may_run =
        console.out.backlog() < most_unread_log;  // or else it waits for its reader
    for (Station& station : stations) {
      if (may_run) station.watch(poller);
    }
    const Instant polled_at = Clock::now();
    session.wait();
    for (Station& station : stations) {
      if (may_run) station.service(poller, polled_at);
    }
    if (session.take_suspend_request()) session.suspend();
  }
}

}  // namespace
}  // namespace rover::sim

int main(int argc, char** argv) {
  return rover::run_tool("rover-sim", [&](rover::Console& console) {
    rover::sim::simulate(console, rover::sim::read_sim_options(console, argc, argv));
  });
}
