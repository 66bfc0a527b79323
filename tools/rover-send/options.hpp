#pragma once

#include "common/cli/capture_options.hpp"
#include "common/cli/protocol_options.hpp"
#include "common/live/sender.hpp"
#include "common/print/record_printer.hpp"

namespace rover {

struct SendOptions {
  Endpoint endpoint;
  LinkOptions link;
  ProtocolOptions protocol;
  Words assignments;
  CaptureOptions capture;
  Framing framing = Framing::automatic;
  EncodeOptions encode;
  bool keep_going = false;
  bool is_text = false;
  std::string line_end = "\n";
  SenderOptions sender;
  Direction direction = Direction::unknown;
  std::optional<Duration> wait;
  std::string reply;
  std::uint64_t replies = 1;
  std::uint64_t retries = 0;
  PrintOptions print;
};

SendOptions read_send_options(Console& console, int argc, char** argv);

}  // namespace rover
