#include "registers/register_namer.hpp"

namespace rover {

void RegisterNamer::follow(const Frame& frame, const Place& place) {
  transfers_.clear();
  is_for_several_ = is_in_doubt_ = false;
  const MessageInfo& info = frame.message->info();
  if (!has_dotted_prefix(info.name, frames_.protocol().name())) return;
  frame.decode(true, record_);
  const Direction direction = info.conversation.direction;
  const bool may_be_reply = direction != Direction::tx && info.reply.empty();
  if (may_be_reply && (follow_reply(frame, record_) || direction == Direction::rx)) {
    last_reply_us_ = place.time_us;
  } else {
    follow_request(frame, record_, place);
  }
}

/// Returns whether it answers a read. An error does so too.
bool RegisterNamer::follow_reply(const Frame& frame, const Record& reply) {
  const auto read = std::ranges::find_if(reads_, [&](const OpenRead& open) {
    const Message& request = *frames_.protocol().find(open.access->message);
    const auto is_its_own = [&](const auto& field) {
      const Value* value = reply.values.find(field.first);
      return value == nullptr || rule_text(*value) == field.second;
    };
    // A message that is one read in particular has a reply of its own.
    return (frame.message->info().conversation.direction == Direction::rx ||
            is_selected_by(frame.message->name(), request.info().reply)) &&
           std::ranges::all_of(open.address, is_its_own);
  });
  if (read == reads_.end()) return false;
  if (auto data = frames_.data_in_reply(*read->access, read->transfer, frame.bytes)) {
    transfers_.emplace_back(read->transfer).data = std::move(*data);
    is_in_doubt_ = read->has_rival;
  }
  reads_.erase(read);
  return true;
}

void RegisterNamer::follow_request(const Frame& frame, const Record& request, const Place& place) {
  constexpr std::size_t most_open_reads = 256;
  std::optional<RegisterRequest> found = frames_.understand(frame.bytes);
  const std::string& node_field = frames_.protocol().schema.node.field;
  const Conversation& conversation = frame.message->info().conversation;
  Address numbers;
  for (const std::string& field : conversation.match) {
    if (conversation.is_fresh(field)) numbers.emplace_back(field, rule_text(request.values[field]));
  }
  // Replies that carry a sequence number may come in any order. Others answer the latest request.
  std::deque<OpenRead> earlier;
  if (numbers.empty()) reads_.swap(earlier);
  std::erase_if(reads_, [&](const OpenRead& open) {
    return std::ranges::mismatch(numbers, open.address).in1 == numbers.end();
  });
  if (!found) return;
  if (found->is_write) {
    transfers_ = std::move(found->transfers);
    is_for_several_ = found->is_for_several();
    return;
  }
  // A framer may hold a request for so long that its reply has been given already.
  if (place.time_us != Place::no_time && place.time_us < last_reply_us_ && numbers.empty()) return;
  for (Transfer& transfer : found->transfers) {
    OpenRead open{numbers, found->access, std::move(transfer)};
    if (!node_field.empty() && !found->is_to_all)
      open.address.emplace_back(node_field, fmt::to_string(open.transfer.node));
    open.has_rival = std::ranges::any_of(earlier, [&](const OpenRead& other) {
      return other.address == open.address && other.transfer.count == open.transfer.count &&
             other.transfer.space == open.transfer.space &&
             other.transfer.address != open.transfer.address;
    });
    if (reads_.size() == most_open_reads) reads_.pop_front();
    reads_.push_back(std::move(open));
  }
}

Values RegisterNamer::values_in(const Transfer& transfer, bool unscaled, Record& record) {
  Values values;
  for (const Register& one : frames_.map().registers) {
    if (!transfer.covers(one)) continue;
    Value value = codec_.decode(one, transfer.data_of(one), unscaled, record);
    if (value.kind != Value::Kind::null) values.push_back(std::move(value));
  }
  return values;
}

void RegisterNamer::add_to(Record& record, bool unscaled) {
  Values named;
  for (const Transfer& transfer : transfers_) {
    Values values = values_in(transfer, unscaled, record);
    if (!is_for_several_) {
      named = std::move(values);
    } else if (!values.empty()) {
      const std::string_view node = record.keep(fmt::to_string(transfer.node));
      named.push_back(Value::of_items(Value::Kind::group, node, std::move(values)));
    }
  }
  if (named.empty()) return;
  record.add(Value::of_items(Value::Kind::group, "_registers", std::move(named)));
  if (is_in_doubt_)
    record.warnings.emplace_back("this may be a late reply to a read of other registers");
}

}  // namespace rover
