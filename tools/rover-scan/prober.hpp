#pragma once

#include "protocols/catalog.hpp"
#include "rover-scan/scan_line.hpp"

namespace rover {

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

    bool is_junk() const { return replies == 0 && !bytes.empty(); }
  };

  /// `protocol` must have a probe.
  Prober(const Catalog& catalog, const Protocol& protocol, ScanLine& line);

  /// Returns false if the port cannot do these settings.
  bool tune(const SerialSettings& settings);

  /// Throws UsageError if the layout's probe lacks a value.
  Bytes probe_for(Node node) const;

  /// How long a probe and a usual reply take on the line.
  Duration wire_time() const;

  /// Waits for the reply, and a little longer for a second one.
  Response probe(Node node, Duration wait);

  /// A node that few devices have, to compare `node` with.
  Node unlikely_node(Node node, Node skipped = 0) const;

  /// Whether the line is known to send back what it is given.
  bool echoes() const { return echoes_.value_or(false); }

  /// The nodes of the sound replies among some bytes.
  std::vector<Node> nodes_in(ByteView bytes) const;

  /// The most exact name for -p of the device that gave this response.
  std::string exact_name(Node node, const Response& response, Duration wait);

 private:
  Response ask(const Message& request, const Bytes& frame, Duration wait);
  Response read_response(const Message& request, const Bytes& frame, ByteView heard) const;
  bool finds_echo(Node node, Duration wait);

  const Catalog& catalog_;
  const Protocol& protocol_;
  ScanLine& line_;
  const Message& probe_;
  const MessageSet& replies_;
  SerialSettings settings_;
  std::optional<bool> echoes_;
  Bytes last_heard_;  ///< with any echo
};

}  // namespace rover
