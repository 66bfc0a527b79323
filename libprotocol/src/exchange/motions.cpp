#include "exchange/motions.hpp"

#include "rover/error.hpp"

namespace rover {
namespace {

/// A `match` on a counter makes each frame a motion of its own.
constexpr std::size_t most_motions = 1024;

/// A record's field, or "group.member"; null if it has none.
const Value* find_member(const Value& record, std::string_view path) {
  const std::size_t dot = path.find('.');
  const Value* field = record.find(path);
  return field != nullptr || dot == path.npos
             ? field
             : record[path.substr(0, dot)].find(path.substr(dot + 1));
}

/// A record's member without those of its own that are `fresh`.
Value without_fresh(Value member, const Conversation& conversation) {
  if (member.kind != Value::Kind::group) return member;
  std::erase_if(member.items, [&](const Value& inner) {
    return std::ranges::count(conversation.fresh, fmt::format("{}.{}", member.key, inner.key)) != 0;
  });
  return member;
}

}  // namespace

std::string stop_notice(const Catalog& catalog, const Stop& stop) {
  Record record;
  decode_own(catalog, *stop.message, stop.frame, false, record);
  return "sent the stop: " +
         (record.message != nullptr ? brief_text(record) : stop.message->name());
}

Motions::Motions(const Catalog& catalog, EncodeOptions encode)
    : catalog_(catalog), encode_(encode), introductions_(catalog) {
  encode_.unscaled = encode_.force = true;  // what the motion was allowed, its stop is too
  if (encode_.counters == nullptr) encode_.counters = &counters_;
}

Effect Motions::effect_of(const Message* message, ByteView frame) {
  if (message == nullptr || !message->info().conversation.bears_on_motion()) return Effect::none;
  decode_own(catalog_, *message, frame, true, record_);
  if (record_.message == nullptr) return Effect::none;
  const Conversation& conversation = record_.message->info().conversation;
  const ProtocolRules& protocol = record_.message->rules();
  if (protocol.stop_depends_on_device(*record_.message))
    introductions_.listen_for(std::string(protocol.introduction));
  const auto has = [&](const FieldRules& rules) {
    return !rules.empty() && obeys(record_.values, rules);
  };
  if (conversation.is_stop || has(stop_values().values) || has(conversation.stopped_when))
    return Effect::stop;
  return conversation.stop.empty() ? Effect::none : Effect::motion;
}

/// Of `record_`.
StopValues Motions::stop_values() const {
  const Message& message = *record_.message;
  const FieldRules& usual = message.info().conversation.stop_values;
  if (!message.rules().stop_depends_on_device(message)) return {usual};
  return message.rules().stop_values_for(record_.values, usual, introductions_.records());
}

void Motions::note(const Message& message, ByteView frame) {
  // A log that is replayed says what its vehicle is.
  if (message.name() == message.rules().introduction) introductions_.take(message, frame);
  const Effect effect = effect_of(&message, frame);
  if (effect == Effect::motion) start(frame);
  if (effect == Effect::stop) end(frame);
}

void Motions::hear(ByteView bytes) {
  introductions_.hear(bytes);
  for (Motion& motion : motions_) {
    if (motion.guessed_stop.empty()) continue;
    if (effect_of(motion.message, motion.guessed_stop) == Effect::motion) motion.is_going = true;
    if (stop_values().doubt == nullptr) motion.guessed_stop.clear();
  }
}

bool Motions::has_guessed_stop() const {
  return std::ranges::any_of(motions_,
                             [](const Motion& motion) { return !motion.guessed_stop.empty(); });
}

/// Of `record_`. A fresh field tells requests apart, and not motors.
FieldRules Motions::motor_address() const {
  const Conversation& conversation = record_.message->info().conversation;
  FieldRules address = address_of(record_.values, conversation);
  std::erase_if(address, [&](const FieldValues& rule) {
    return std::ranges::count(conversation.fresh, rule.field) != 0;
  });
  for (const std::string& field : record_.message->rules().queued_by) {
    const Value* value = find_member(record_.values, field);
    address.push_back({field, {rule_text(value != nullptr ? *value : Value())}});
  }
  // A list says which motors it is for by all that its stop leaves as it is.
  for (const FieldValues& rule : conversation.stop_values) {
    if (!rule.is_for_each) continue;
    const Value stopped = with_values(record_.values[rule.field], conversation.stop_values);
    address.push_back({rule.field, {json_text(stopped)}, {}, true});
  }
  return address;
}

void Motions::start(ByteView frame) {
  Motion started{record_.message, motor_address(), {frame.begin(), frame.end()}};
  std::erase_if(motions_, [&](const Motion& motion) {
    return motion.message == started.message && motion.address == started.address;
  });
  if (motions_.size() == most_motions) {
    const auto stopped = std::ranges::find(motions_, false, &Motion::is_going);
    motions_.erase(stopped != motions_.end() ? stopped : motions_.begin());
  }
  motions_.push_back(std::move(started));
}

/// Ends the motions that `record_` stops: those whose `match` values it has, lacks, or covers by a
/// broadcast.
void Motions::end(ByteView frame) {
  const bool is_guess = stop_values().doubt != nullptr;
  const Message& stop = *record_.message;
  const FieldRules address = motor_address();
  for (Motion& motion : motions_) {
    const Conversation& conversation = motion.message->info().conversation;
    if (motion.message != &stop && conversation.stop != stop.name()) continue;
    const auto is_reached = [&](const std::string& field) {
      const Value* value = find_member(record_.values, field);
      const bool is_to_all = std::ranges::count(stop.info().conversation.match, field) != 0 &&
                             std::ranges::count(address, field, &FieldValues::field) == 0;
      if (value == nullptr || is_to_all) return true;
      const FieldValues own{field, {rule_text(*value)}};
      return std::ranges::count(motion.address, own) != 0;
    };
    const auto is_in_stop = [&](const FieldValues& part) {
      return !part.is_for_each || std::ranges::count(address, part) != 0;
    };
    if (std::ranges::all_of(conversation.match, is_reached) &&
        std::ranges::all_of(motion.address, is_in_stop) &&
        std::ranges::all_of(stop.rules().queued_by, is_reached)) {
      motion.is_going = false;
      if (is_guess) motion.guessed_stop.assign(frame.begin(), frame.end());
    }
  }
}

bool Motions::is_moving() const { return std::ranges::any_of(motions_, &Motion::is_going); }

void Motions::doubt_stops() {
  for (Motion& motion : motions_) motion.is_going = true;
}

/// From `record_`, which is the motion's.
Value Motions::stop_record(const Conversation& conversation, const FieldRules& values) const {
  const Message& stop = *catalog_.find(conversation.stop);
  Value record{.kind = Value::Kind::group};
  for (const Value& member : record_.values.items) {
    const bool is_kept = &stop == record_.message
                             ? std::ranges::count(conversation.fresh, member.key) == 0
                             : std::ranges::count(conversation.match, member.key) != 0 &&
                                   find_field(stop.info(), member.key) != nullptr;
    if (is_kept) record.items.push_back(with_values(without_fresh(member, conversation), values));
  }
  // The motion may have lacked an optional field that the stop needs.
  for (const FieldValues& setting : values) {
    if (record.find(setting.field) == nullptr && !setting.is_for_each)
      record.items.push_back({Value::Kind::untyped, setting.field, setting.values[0]});
  }
  return record;
}

std::optional<Stop> Motions::take_stop() {
  const auto motion = std::find_if(motions_.rbegin(), motions_.rend(),
                                   [](const Motion& candidate) { return candidate.is_going; });
  if (motion == motions_.rend()) return std::nullopt;
  motion->is_going = false;
  const Conversation& conversation = motion->message->info().conversation;
  decode_own(catalog_, *motion->message, motion->frame, true, record_);
  const auto [values, doubt] = stop_values();
  Stop stop{catalog_.find(conversation.stop), {}, doubt};
  Findings findings;
  if (!stop.message->encode(stop_record(conversation, values), encode_, stop.frame, findings))
    throw UsageError(fmt::format("the stop for {}: {}", motion->message->name(), findings.error));
  note(*stop.message, stop.frame);  // it may end others too
  return stop;
}

}  // namespace rover
