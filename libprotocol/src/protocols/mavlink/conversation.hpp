// What MAVLink's standard messages mean to each other and to the motors, which no XML says.
#pragma once

#include "codec/message.hpp"
#include "schema/mavlink/dialect_builder.hpp"

namespace rover::mavlink {

/// A message of a dialect, while its MessageInfo is still being filled in.
struct Outline {
  const MessageDefinition* definition;
  Identity identity;
  MessageInfo info;
};

/// Gives replies and stops to those of a dialect's messages that are the standard's, and returns
/// the rules that they all point to.
std::unique_ptr<ProtocolRules> add_conversations(std::vector<Outline>& messages);

}  // namespace rover::mavlink
