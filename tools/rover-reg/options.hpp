#pragma once

#include "common/cli/protocol_options.hpp"
#include "common/live/sender.hpp"
#include "common/print/record_printer.hpp"

namespace rover {

struct RegOptions {
  Endpoint endpoint;
  LinkOptions link;
  ProtocolOptions protocol;
  std::vector<Node> nodes;
  Words arguments;  ///< NAME and NAME=VALUE
  bool list = false;

  /// Whether standard input has records to write.
  enum class Records { no, perhaps, yes };
  Records records = Records::no;

  EncodeOptions encode;
  SenderOptions sender;
  Duration interval{};
  Duration wait = std::chrono::milliseconds(500);
  std::uint64_t retries = 0;
  PrintOptions print;
  bool watch = false;

  bool repeats() const { return sender.repeat != 1; }
};

RegOptions read_reg_options(Console& console, int argc, char** argv);

}  // namespace rover
