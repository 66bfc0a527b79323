#include "rover-scan/bus_search.hpp"

namespace rover {
namespace {

using std::chrono::milliseconds;

/// A search that is no longer than this gives every probe the whole timeout.
constexpr Duration short_search = std::chrono::seconds(3);

/// After a find, the other speeds are searched only if that takes no longer than this.
constexpr Duration longest_search_after_find = std::chrono::seconds(30);

constexpr Node likely_below = 10;

constexpr const char* garbled_replies =
    "its replies are garbled, so two devices may have this address, or else the speed, the parity "
    "or the wiring is wrong";

}  // namespace

BusSearch::BusSearch(const Catalog& catalog, const Protocol& protocol, ScanLine& line,
                     ScanObserver& observer, Options options)
    : protocol_(protocol),
      line_(line),
      observer_(observer),
      options_(std::move(options)),
      prober_(catalog, protocol, line) {
  constexpr Node most_nodes = 65536;
  const NodeRule& rule = protocol.schema.node;
  std::vector<Node> nodes = options_.nodes;
  if (nodes.empty() && !rule.holds(rule.usual)) nodes.push_back(rule.usual);
  for (Node node = rule.first;
       options_.nodes.empty() && node <= std::min(rule.last, rule.first + most_nodes); ++node)
    nodes.push_back(node);
  std::stable_partition(nodes.begin(), nodes.end(), [&](Node node) { return node == rule.usual; });
  for (const Node node : nodes) {
    const bool is_likely = node == rule.usual || node < rule.first + likely_below;
    (is_likely ? likely_nodes_ : other_nodes_).push_back(node);
  }
  if (options_.wait) linger_ = std::min<Duration>(*options_.wait, milliseconds(200));
  const auto probes = static_cast<Duration::rep>(nodes.size() * options_.speeds.size());
  if (!options_.wait && probes * patience() <= short_search) options_.wait = patience();
}

Duration BusSearch::patience() const {
  const ProtocolSchema& schema = protocol_.schema;
  const Duration reply_time =
      schema.serial.reply_time != Duration::zero() ? schema.serial.reply_time : milliseconds(100);
  return options_.wait.value_or(
      std::max<Duration>({reply_time, schema.scan.wait.value_or(Duration{}), milliseconds(40)}));
}

Duration BusSearch::slot(const SerialSettings& speed) const {
  const Duration wait = options_.wait.value_or(protocol_.schema.scan.wait.value_or(patience()));
  return prober_.wire_time(speed) + std::max(wait, protocol_.schema.serial.gap_on(speed));
}

bool BusSearch::tune(const SerialSettings& speed) {
  if (!prober_.tune(speed)) return false;
  speed_ = speed;
  last_found_ = only_node;
  is_noisy_ = false;
  false_alarms_ = 0;
  return true;
}

void BusSearch::run() {
  const std::vector<SerialSettings>& speeds = options_.speeds;
  std::vector<bool> is_done(speeds.size());
  for (const bool is_first_pass : {true, false}) {
    for (std::size_t index = 0; index < speeds.size(); ++index) {
      if (is_done[index] || !tune(speeds[index])) continue;
      if (is_first_pass) sweep(likely_nodes_);
      // The other devices of a bus are likeliest at the same speed.
      is_done[index] = !is_first_pass || last_found_ != only_node;
      if (is_done[index]) sweep(other_nodes_);
      if (is_over_) return;
      if (last_found_ == only_node || std::ranges::count(is_done, false) == 0) continue;
      if (ignores_speed()) return observer_.note("this port ignores the speed, so any will do");
      if (time_for_speeds_left(is_done) > longest_search_after_find)
        return observer_.note("other speeds were not searched to the end; -b and --line name one");
    }
  }
}

/// A board with USB of its own answers at any speed, and would be found at each.
bool BusSearch::ignores_speed() {
  SerialSettings odd = speed_;
  for (const int baud : {230400, 153600, 576000}) {
    odd.baud = baud;
    if (std::ranges::count(options_.speeds, baud, &SerialSettings::baud) == 0) break;
  }
  const bool answers = prober_.tune(odd) && prober_.probe(last_found_, patience()).replies != 0;
  prober_.tune(speed_);
  return answers;
}

/// Many a Modbus TCP server takes no notice of the unit.
bool BusSearch::ignores_address() {
  const auto answers = [this](Node skipped) {
    return prober_.probe(prober_.unlikely_node(last_found_, skipped), patience()).replies != 0;
  };
  return answers(0) && answers(1);
}

Duration BusSearch::time_for_speeds_left(const std::vector<bool>& is_done) const {
  Duration each_node{};
  for (std::size_t index = 0; index < is_done.size(); ++index)
    each_node += is_done[index] ? Duration{} : slot(options_.speeds[index]);
  return each_node * static_cast<Duration::rep>(likely_nodes_.size() + other_nodes_.size());
}

void BusSearch::sweep(const std::vector<Node>& nodes) {
  const bool is_hurried = slot(speed_) < patience();
  for (const Node node : nodes) {
    if (is_over_) return;
    observer_.trying(fmt::format("{}, node {}", speed_text(speed_), node));
    is_hurried ? send_probe(node, slot(speed_)) : examine(node, patience());
  }
  if (nodes.empty() || !is_hurried) return;
  // The last replies need the whole timeout. The likeliest address gets that too, in case its
  // device is slow.
  const Duration last_wait =
      std::max<Duration>(patience(), milliseconds(80)) + prober_.echo_delay();
  if (nodes[0] == protocol_.schema.node.usual && !found_.contains({speed_.baud, nodes[0]})) {
    send_probe(nodes[0], last_wait);
  } else if (!recent_.empty()) {
    listen_until(line_.now() + last_wait);
    investigate(only_node);
  }
  recent_.clear();
  heard_.clear();
  awaited_echo_.clear();
}

void BusSearch::send_probe(Node node, Duration time) {
  if (found_.contains({speed_.baud, node})) return;
  const Bytes probe = prober_.probe_for(node);
  if (prober_.echoes()) append(awaited_echo_, probe);
  line_.send(probe);
  const Instant now = line_.now();
  recent_.push_back({node, now});
  while (recent_.front().at + patience() + prober_.echo_delay() + slot(speed_) < now)
    recent_.pop_front();
  listen_until(now + time);
  investigate(node);
}

/// Keeps all that is no echo.
void BusSearch::listen_until(Instant until) {
  constexpr std::size_t most_kept = 512;
  do {
    append(heard_, line_.listen(until));
    const auto echo = std::ranges::mismatch(awaited_echo_, heard_).in1 - awaited_echo_.begin();
    if (static_cast<std::size_t>(echo) == std::min(awaited_echo_.size(), heard_.size())) {
      erase_front(awaited_echo_, static_cast<std::size_t>(echo));
      erase_front(heard_, static_cast<std::size_t>(echo));
    }
    if (heard_.size() > most_kept) erase_front(heard_, heard_.size() - most_kept);
  } while (line_.now() < until);
}

void BusSearch::investigate(Node latest) {
  if (prober_.says_absent(latest, heard_)) heard_.clear();
  if (heard_.empty() || (is_noisy_ && prober_.nodes_in(heard_).empty())) return;
  // The rest of a reply may still be in the adapter.
  const Duration rest =
      std::min<Duration>(patience(), 2 * prober_.wire_time(speed_) + milliseconds(20));
  if (prober_.nodes_in(heard_) != std::vector{latest}) listen_until(line_.now() + rest);
  const std::vector<Node> named = prober_.nodes_in(heard_);
  const std::size_t found_before = found_.size() + garbled_.size();
  const std::vector<Sent> suspects(recent_.rbegin(), recent_.rend());  // the latest first
  recent_.clear();
  heard_.clear();
  awaited_echo_.clear();
  for (const Node node : named) {
    if (std::ranges::count(likely_nodes_, node) + std::ranges::count(other_nodes_, node) != 0)
      examine(node, std::max(patience(), wait_for_known_device));
  }
  // A reply that came late may have run into the probes after its own.
  if (named == std::vector{latest}) return;
  for (const Sent& suspect : suspects) examine(suspect.node, patience());
  constexpr int most_false_alarms = 3;
  if (found_.size() + garbled_.size() == found_before && ++false_alarms_ == most_false_alarms)
    is_noisy_ = has_heard_noise_ = true;
}

void BusSearch::examine(Node node, Duration wait) {
  if (is_over_ || found_.contains({speed_.baud, node})) return;
  Prober::Response response = prober_.probe(node, wait, linger_);
  // It may be a late reply of another node, or a reply that noise has damaged.
  if (response.is_junk()) response = prober_.probe(node, wait);
  if (response.replies != 0 && !response.is_sure)
    response = prober_.probe_in_silence(node, std::max(wait, wait_for_known_device));
  // A sound frame from that address shows a device, even if it is not quite the reply.
  const bool is_odd_reply = response.is_junk() &&
                            prober_.nodes_in(response.bytes) == std::vector{node} &&
                            prober_.nodes_in(prober_.probe(node, wait).bytes) == std::vector{node};
  if (response.replies != 0 || is_odd_reply) return report(node, response, wait);
  if (response.is_junk() && !is_noisy_ && !garbled_.contains(node) && is_garbled(node, wait))
    report_shared_address(node, garbled_replies);
}

/// Junk is a node's own only if it comes every time, and does not follow a probe of another node.
bool BusSearch::is_garbled(Node node, Duration wait) {
  for (int tries = 0; tries < 2; ++tries) {
    is_noisy_ = prober_.probe(prober_.unlikely_node(node), patience()).is_junk();
    has_heard_noise_ = has_heard_noise_ || is_noisy_;
    if (is_noisy_ || !prober_.probe(node, wait).is_junk()) return false;
  }
  return true;
}

void BusSearch::report(Node node, const Prober::Response& response, Duration wait) {
  found_.emplace(speed_.baud, node);
  last_found_ = node;
  wait = std::max(wait, wait_for_known_device);
  if (response.replies > 1 && prober_.probe(node, wait, linger_).replies > 1) {
    return report_shared_address(
        node, "each probe gets several replies, so two devices have this address");
  }
  const std::string name = prober_.exact_name(node, response, wait);
  if (name.empty()) return report_shared_address(node, garbled_replies);
  observer_.found({.protocol = name, .settings = speed_, .node = node, .echoes = prober_.echoes()});
  if (!protocol_.schema.node.holds(node))
    observer_.note(fmt::format("every {} answers at {}, and also at its own address", name, node));
  is_over_ = found_.size() == 1 && options_.nodes.empty() && response.is_sure && ignores_address();
  if (is_over_) observer_.note("this device ignores the address, so any will do");
}

void BusSearch::report_shared_address(Node node, const std::string& sign) {
  if (!garbled_.insert(node).second) return;
  observer_.found({.protocol = protocol_.name(),
                   .settings = speed_,
                   .node = node,
                   .is_garbled = true,
                   .warnings = {sign + "; connect one device at a time"}});
}

}  // namespace rover
