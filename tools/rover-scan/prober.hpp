#pragma once

#include "protocols/catalog.hpp"
#include "rover-scan/scan_line.hpp"

namespace rover {

/// For a device that is known to be there, however busy the machine is.
inline constexpr Duration wait_for_known_device = std::chrono::milliseconds(500);

/// Sends a protocol's probe to one node at a time, and says what came back.
class Prober {
 public:
  /// What came after one request, without its echo.
  struct Response {
    Bytes bytes{};
    std::size_t replies = 0;
    bool is_refusal = false;
    Bytes frame{};    ///< the first reply
    Record record{};  ///< the same, unscaled

    /// The reply has a checksum or an address that ties it to this probe, and is no copy of it.
    bool is_sure = false;
    bool says_absent = false;  ///< it is a gateway's, and so is not counted

    bool is_junk() const { return replies == 0 && !bytes.empty() && !says_absent; }
  };

  /// `protocol` must have a probe.
  Prober(const Catalog& catalog, const Protocol& protocol, ScanLine& line);

  /// Returns false if the port cannot do these settings.
  bool tune(const SerialSettings& settings);

  /// Throws UsageError if the layout's probe lacks a value.
  Bytes probe_for(Node node) const;

  /// How long a probe and a usual reply take on the line.
  Duration wire_time(const SerialSettings& settings) const { return settings.time_of(wire_size_); }

  /// Waits for the reply, and then for a pause or for `linger`, in case there is a second one.
  Response probe(Node node, Duration wait, Duration linger = {});

  /// Probes on a line that has been quiet for `wait`, so that no earlier reply can pass for this
  /// one. If the line does not fall quiet, there is no reply.
  Response probe_in_silence(Node node, Duration wait);

  /// A node that few devices have, to compare `node` with.
  Node unlikely_node(Node node, Node skipped = 0) const;

  /// Whether the line is known to send back what it is given.
  bool echoes() const { return echoes_.value_or(false); }

  /// How late that comes.
  Duration echo_delay() const { return echo_delay_; }

  /// Whether these bytes are a gateway's answer that the node is not there.
  bool says_absent(Node node, ByteView bytes) const {
    return !bytes.empty() && node != only_node &&
           read_response(probe_, probe_for(node), bytes).says_absent;
  }

  /// The nodes of the sound replies among some bytes.
  std::vector<Node> nodes_in(ByteView bytes) const;

  /// The most exact name for -p of the device that gave this response. It is empty if the replies
  /// about its model are garbled, as those of two different models are.
  std::string exact_name(Node node, const Response& response, Duration wait);

 private:
  Response ask(const Message& request, const Bytes& frame, Duration wait, Duration linger = {});
  bool wait_for_silence(Duration silence);
  bool is_absence(const Record& reply) const;
  Response read_response(const Message& request, const Bytes& frame, ByteView heard) const;
  bool finds_echo(Node node, Duration wait);

  const Catalog& catalog_;
  const Protocol& protocol_;
  ScanLine& line_;
  const Message& probe_;
  const MessageSet& replies_;
  std::size_t wire_size_ = 0;
  SerialSettings settings_;
  std::optional<bool> echoes_;
  Duration echo_delay_{};
  Duration last_delay_{};  ///< until the first byte
  Bytes last_heard_;       ///< with any echo
};

}  // namespace rover
