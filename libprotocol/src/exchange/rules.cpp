#include "exchange/rules.hpp"

#include "core/unicode.hpp"

namespace rover {
namespace {

bool each_obeys(const Value& value, const FieldValues& rule, std::size_t depth) {
  if (value.kind == Value::Kind::list) {
    return std::ranges::all_of(value.items,
                               [&](const Value& item) { return each_obeys(item, rule, depth); });
  }
  if (depth < rule.members.size()) return each_obeys(value[rule.members[depth]], rule, depth + 1);
  return std::ranges::count(rule.values, rule_text(value)) != 0;
}

bool obeys_rule(const Value& record, const FieldValues& rule) {
  const Value* value = record.find(rule.field);
  if (value != nullptr && rule.is_for_each) return each_obeys(*value, rule, 0);
  return value != nullptr && std::ranges::count(rule.values, rule_text(*value)) != 0;
}

void set_each(Value& value, const FieldValues& rule, std::size_t depth) {
  if (value.is_scalar()) value = {Value::Kind::untyped, value.key, rule.values[0]};
  for (Value& item : value.items) {
    if (value.kind == Value::Kind::list) {
      set_each(item, rule, depth);
    } else if (depth < rule.members.size() && item.key == rule.members[depth]) {
      set_each(item, rule, depth + 1);
    }
  }
}

}  // namespace

Value with_values(Value member, const FieldRules& rules) {
  for (const FieldValues& rule : rules) {
    if (rule.field != member.key) continue;
    if (rule.is_for_each) {
      set_each(member, rule, 0);
    } else {
      member = {Value::Kind::untyped, member.key, rule.values[0]};
    }
  }
  return member;
}

bool obeys(const Value& record, const FieldRules& rules) {
  return std::ranges::all_of(rules,
                             [&](const FieldValues& rule) { return obeys_rule(record, rule); });
}

FieldRules address_of(const Value& record, const Conversation& conversation) {
  FieldRules address;
  for (const std::string& field : conversation.match) {
    const auto is_to_all = [&](const FieldValues& rule) {
      return rule.field == field && obeys_rule(record, rule);
    };
    const Value* value = record.find(field);
    if (value != nullptr && std::ranges::none_of(conversation.broadcast, is_to_all))
      address.push_back({field, {rule_text(*value)}});
  }
  return address;
}

void decode_own(const Catalog& catalog, const Message& message, ByteView frame, bool unscaled,
                Record& record) {
  const BestMatch found = catalog.selection(message.name()).find(frame, {.at_end = true});
  if (found.kind == Match::Kind::frame) return found.frame.decode(unscaled, record);
  record = {};
}

std::string brief_text(const Record& record) {
  constexpr std::size_t longest = 120;
  const std::vector<std::string>& match = record.message->info().conversation.match;
  std::string address;
  std::string rest;
  for (const Value& member : record.values.items) {
    const bool is_header = member.key == record.message->rules().header_key;
    if (!is_frame_field(member.key) || is_header) continue;
    (std::ranges::count(match, member.key) != 0 ? address : rest) +=
        fmt::format(" {}={}", member.key, rule_text(member));
  }
  const std::string text = record.message->name() + address + rest;
  return count_characters(text) <= longest ? text
                                           : fmt::format("{}...", first_characters(text, longest));
}

}  // namespace rover
