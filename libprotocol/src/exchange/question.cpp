#include "exchange/question.hpp"

namespace rover {

const Message* find_request(const Catalog& catalog, const MessageSet& replies, ByteView frame) {
  const MessageSet& protocol =
      catalog.selection(catalog.protocol_of(replies.name())->name(), {Direction::tx});
  std::vector<Frame> frames;
  const bool is_one = protocol.split(frame, frames) == Split::whole && frames.size() == 1;
  return is_one && frames[0].message->info().marking != Marking::none ? frames[0].message : nullptr;
}

Question::Question(const Catalog& catalog, const Message* message, Bytes frame,
                   Expectation expectation)
    : frame_(std::move(frame)), expectation_(expectation) {
  if (message == nullptr && expectation.replies != nullptr)
    message = find_request(catalog, *expectation.replies, frame_);
  if (message != nullptr) decode_own(catalog, *message, frame_, true, request_);
  if (request_.message != nullptr)
    address_ = address_of(request_.values, request_.message->info().conversation);
}

const Value& Question::values() const {
  static const Value unknown;
  return request_.message != nullptr ? request_.values : unknown;
}

Verdict Question::judge(const Record& reply) const {
  const MessageSet* replies = expectation_.replies;
  if (replies == nullptr || !is_selected_by(reply.message->name(), replies->name()))
    return Verdict::unrelated;
  for (const FieldValues& rule : address_) {
    const Value* value = reply.values.find(rule.field);
    if (value != nullptr && rule_text(*value) != rule.values[0]) return Verdict::unrelated;
  }
  if (!obeys(reply.values, reply.message->info().conversation.ok)) return Verdict::failure;
  return reply.message->rules().judge(values(), reply.values, accepted_);
}

void Question::accept(const Record& reply) {
  constexpr std::size_t most_remembered = 256;  // a stream of replies may have no end
  const Values& members = reply.values.items;
  if (accepted_.size() < most_remembered)
    accepted_.emplace_back(reply.message->name(), Values(members.begin() + 1, members.end()));
}

bool Question::could_answer_itself(const Message& heard_as) const {
  const MessageInfo& info = heard_as.info();
  if (is_selected_by(info.name, info.reply)) return true;
  // A prefix for the replies may take in requests too.
  const bool is_request = info.conversation.direction == Direction::tx || !info.reply.empty();
  return !is_request || expectation_.replies->name() == info.name;
}

bool Question::replies_hold(const std::string& field) const {
  return std::ranges::all_of(expectation_.replies->messages(), [&](const Message* reply) {
    return reply->rules().keys_vary || find_field(reply->info(), field) != nullptr;
  });
}

bool Question::is_confusable_with(const Question& other) const {
  const MessageSet* ours = expectation_.replies;
  const MessageSet* theirs = other.expectation_.replies;
  if (ours == nullptr || theirs == nullptr) return true;
  const auto overlaps = [](const MessageSet* one, const MessageSet* another) {
    return std::ranges::any_of(split(one->name(), ','), [&](std::string_view name) {
      return is_selected_by(name, another->name());
    });
  };
  if (!overlaps(ours, theirs) && !overlaps(theirs, ours))
    return has_unmarked_replies() || other.has_unmarked_replies();
  const auto sets_apart = [&](const FieldValues& rule) {
    const auto same = std::ranges::find(other.address_, rule.field, &FieldValues::field);
    if (same == other.address_.end() || !replies_hold(rule.field)) return false;
    const bool is_fresh = std::ranges::count(message()->info().conversation.fresh, rule.field) != 0;
    return is_fresh || same->values != rule.values;
  };
  return std::ranges::none_of(address_, sets_apart);
}

}  // namespace rover
