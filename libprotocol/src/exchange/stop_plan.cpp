#include "exchange/stop_plan.hpp"

#include "rover/error.hpp"

namespace rover {
namespace {

/// So that they follow from the fields that the record has now.
void drop_derived_flags(const Message& message, Value& record) {
  for (const Layout& layout : message.layouts()) {
    for (const Field& flag : layout.fields)
      std::erase_if(record.items, [&](const Value& member) {
        return flag.is_derived && member.key == flag.name;
      });
  }
}

}  // namespace

void StopPlan::add_stop_of(const Record& motion, ByteView frame) {
  const Conversation& conversation = motion.message->info().conversation;
  const Message& stop = *catalog_.find(conversation.stop);
  Value record{.kind = Value::Kind::group};
  for (const Value& member : without_fresh(motion).items) {
    const bool is_kept =
        &stop == motion.message || (std::ranges::count(conversation.match, member.key) != 0 &&
                                    find_field(stop.info(), member.key) != nullptr);
    if (is_kept) record.items.push_back(with_values(member, conversation.stop_values));
  }
  // The motion may have lacked an optional field that the stop needs.
  for (const FieldValues& setting : conversation.stop_values) {
    if (record.find(setting.field) != nullptr || setting.is_for_each) continue;
    record.items.push_back({Value::Kind::untyped, setting.field, setting.values[0]});
    drop_derived_flags(stop, record);
  }
  try {
    add(stop, record);
  } catch (const UsageError& error) {
    add_warning(*motion.message, frame, fmt::format("its stop cannot be made: {}", error.what()));
  }
}

void StopPlan::add_stops_of(const Message& motion, ByteView frame, const DeviceStops& stops) {
  try {
    for (const DeviceStops::Stop& stop : stops.stops) {
      const std::string_view name = stop.record.values["message"].text;
      const Message* message = catalog_.find(name);
      if (message == nullptr) throw UsageError(fmt::format("there is no {}", name));
      if (add(*message, stop.record.values) && stop.if_refused)
        stops_.frames.back().if_refused.push_back(
            StopPlan(catalog_, numbering_).make(*message, stop.if_refused->values));
    }
  } catch (const UsageError& error) {
    add_warning(motion, frame, fmt::format("its stop cannot be made: {}", error.what()));
  }
  if (!stops.doubt.empty()) add_warning(motion, frame, stops.doubt);
  stops_.awaits_introduction = stops_.awaits_introduction || stops.awaits_introduction;
}

void StopPlan::add_again(const Record& stop) {
  added_.clear();  // it has to come after the others, even if it is among them
  add(*stop.message, without_fresh(stop));
}

void StopPlan::add_write(const Message& message, const Value& record, std::string text) {
  stops_.frames.emplace_back(make(message, record)).text = std::move(text);
}

/// Returns whether it is new.
bool StopPlan::add(const Message& message, const Value& record) {
  std::string identity = message.name();
  for (const Value& member : record.items) {
    if (is_frame_field(member.key)) identity += ' ' + rule_text(member);
  }
  if (!added_.insert(identity).second) return false;
  stops_.frames.push_back(make(message, record));
  return true;
}

Stop StopPlan::make(const Message& message, const Value& record) {
  Bytes frame = numbering_.encode(message, record);
  Record shown;
  decode_own(catalog_, message, frame, false, shown);
  if (shown.message == nullptr) return {&message, std::move(frame), message.name(), false};
  std::string text = brief_text(shown);
  decode_own(catalog_, message, frame, true, shown);
  return {&message, std::move(frame), std::move(text),
          !message.info().reply.empty() && !is_broadcast(shown)};
}

void StopPlan::add_warning(const Message& motion, ByteView frame, const std::string& why) {
  Record shown;  // with the values that the user gave, and not wire numbers
  decode_own(catalog_, motion, frame, false, shown);
  const Conversation& conversation = motion.info().conversation;
  std::string text = motion.name();
  for (const std::string& field : conversation.match) {
    const Value* value = shown.values.find(field);
    if (value != nullptr && !conversation.is_fresh(field))
      text += fmt::format(" {}={}", field, rule_text(*value));
  }
  add_warning(motion.name(), text, why);
}

void StopPlan::add_warning(const std::string& kind, const std::string& motion,
                           const std::string& why) {
  const auto same = std::ranges::find_if(warnings_, [&](const Warning& warning) {
    return warning.kind == kind && warning.why == why;
  });
  same != warnings_.end() ? void(++same->count) : warnings_.push_back({kind, why, motion});
}

Stops StopPlan::finish() && {
  for (const Warning& warning : warnings_) {
    const std::string others =
        warning.count == 1 ? "" : fmt::format(" (and {} more)", warning.count - 1);
    stops_.warnings.push_back(fmt::format("what {}{} started may still be moving: {}",
                                          warning.first, others, warning.why));
  }
  return std::move(stops_);
}

}  // namespace rover
