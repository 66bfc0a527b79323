#include "protocols/coproc/answers.hpp"

#include "protocols/coproc/record.hpp"

namespace rover::coproc {
namespace {

/// Each is an operation and its port.
using OwedAnswers = std::vector<std::pair<Op, std::uint8_t>>;

OwedAnswers answers_owed_to(const Packet& request) {
  OwedAnswers owed;
  for (const Command& command : request.commands) {
    if (const auto answer = answer_to(command.op)) owed.emplace_back(*answer, command.target);
  }
  return owed;
}

/// Returns whether the packet held any of them.
bool tick_off(OwedAnswers& owed, const Packet& reply) {
  const std::size_t before = owed.size();
  for (const Command& command : reply.commands) {
    const auto answer = std::ranges::find(owed, std::pair(command.op, command.target));
    if (answer != owed.end()) owed.erase(answer);
  }
  return owed.size() != before;
}

Packet packet_of(const Value& record) {
  Packet packet;
  Findings findings;
  read_record(record, packet, findings);
  return packet;
}

}  // namespace

bool asks_something(const Packet& request) { return !answers_owed_to(request).empty(); }

Verdict judge_answer(const Value& request, const Value& reply, const std::vector<Record>& earlier) {
  const Packet answer = packet_of(reply);
  const bool is_error = std::ranges::count(answer.commands, Op::error, &Command::op) != 0;
  if (request.kind != Value::Kind::group) return is_error ? Verdict::failure : Verdict::success;
  const Packet asked = packet_of(request);
  if (answer.src != asked.dest) return Verdict::unrelated;
  if (is_error) return Verdict::failure;  // a node that could not read us may not know who we are
  if (answer.dest != asked.src) return Verdict::unrelated;
  OwedAnswers owed = answers_owed_to(asked);
  for (const Record& record : earlier) tick_off(owed, packet_of(record.values));
  if (!owed.empty() && !tick_off(owed, answer)) return Verdict::unrelated;
  return owed.empty() ? Verdict::success : Verdict::interim;
}

}  // namespace rover::coproc
