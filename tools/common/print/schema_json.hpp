// What --list and --describe print with -o json. rover-decode(1) lists the keys.
#pragma once

#include "framing/envelope.hpp"

namespace rover {

// Each gives one line of JSON.
std::string protocol_summary_json(const Protocol& protocol);
std::string message_summary_json(const Message& message);
std::string message_schema_json(const Message& message);

}  // namespace rover
