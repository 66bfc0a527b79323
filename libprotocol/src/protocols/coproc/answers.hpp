#pragma once

#include "protocols/coproc/packet.hpp"

namespace rover::coproc {

/// Whether the packet reads anything, and so must be answered.
bool asks_something(const Packet& request);

/// How a packet bears on a request, as records; see ProtocolRules::judge. Until each read has its
/// answer, only packets that bring one count. After that any from the node to the asker does.
Verdict judge_answer(const Value& request, const Value& reply, const std::vector<Record>& earlier);

}  // namespace rover::coproc
