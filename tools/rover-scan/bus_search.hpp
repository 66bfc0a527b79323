#pragma once

#include <deque>
#include <set>

#include "rover-scan/prober.hpp"

namespace rover {

/// Finds the devices of a protocol that has addresses.
///
/// Waiting out a timeout for each address would take minutes, most of it for the USB adapter. So a
/// sweep leaves each probe only the time for its reply to pass on the wire. When any bytes come,
/// the addresses that may have caused them are examined one by one, with the whole timeout.
class BusSearch {
 public:
  struct Options {
    std::vector<SerialSettings> speeds;  ///< the likeliest first
    std::vector<Node> nodes{};           ///< empty for all
    std::optional<Duration> wait{};      ///< for every probe
  };

  BusSearch(const Catalog& catalog, const Protocol& protocol, ScanLine& line,
            ScanObserver& observer, Options options);

  /// Throws SearchEnded.
  void run();

  /// Whether bytes came that no probe had caused.
  bool has_heard_noise() const { return has_heard_noise_; }
  bool has_heard_echo() const { return prober_.echoes(); }

 private:
  struct Sent {
    Node node;
    Instant at;
  };

  Duration patience() const;
  Duration slot(const SerialSettings& speed) const;
  bool tune(const SerialSettings& speed);
  void sweep(const std::vector<Node>& nodes);
  void send_probe(Node node, Duration time);
  void listen_until(Instant until);
  void investigate(Node latest);
  void examine(Node node, Duration wait);
  bool is_garbled(Node node, Duration wait);
  void report(Node node, const Prober::Response& response, Duration wait);
  void report_shared_address(Node node, const std::string& sign);
  bool ignores_speed();
  Duration time_for_speeds_left(const std::vector<bool>& is_done) const;
  bool ignores_address();

  const Protocol& protocol_;
  ScanLine& line_;
  ScanObserver& observer_;
  Options options_;
  Prober prober_;
  std::vector<Node> likely_nodes_;
  std::vector<Node> other_nodes_;
  std::set<std::pair<int, Node>> found_;  ///< by the baud rate
  std::set<Node> garbled_;
  Duration linger_{};
  bool has_heard_noise_ = false;
  bool is_over_ = false;  ///< a device answers at every address

  // At the present speed.
  SerialSettings speed_;
  Node last_found_ = only_node;
  bool is_noisy_ = false;  ///< so only sound replies are looked into
  int false_alarms_ = 0;
  std::deque<Sent> recent_;
  Bytes heard_;
  Bytes awaited_echo_;
};

}  // namespace rover
