#include "exchange/motions.hpp"

namespace rover {
namespace {

/// Of one message. It bounds the memory if `match` names a field that is no address.
constexpr std::size_t most_addresses = std::size_t{1} << 16;

bool replaces(const Message& later, const Message& earlier) {
  return std::ranges::count(later.info().conversation.replaces, earlier.name()) != 0;
}

}  // namespace

Motions::Motions(const Catalog& catalog, std::int64_t (*now_ms)())
    : catalog_(catalog),
      numbering_(catalog, now_ms),
      modes_(catalog),
      registers_(catalog),
      introductions_(catalog),
      answer_(catalog, {.origin = {}, .link = {.medium = Medium::stream}}) {}

Effect Motions::effect_of(const Message* message, ByteView frame) {
  if (message == nullptr) return Effect::none;
  if (const std::optional<Effect> effect = registers_.effect_of(*message, frame)) return *effect;
  return message->info().conversation.bears_on_motion() ? read(*message, frame).effect
                                                        : Effect::none;
}

// Motion with no stop may be any write, such as a setting, unless it replaces other motion or a
// register says that it moves.
bool Motions::is_motor_command(const Message* message, ByteView frame, Effect effect) {
  if (effect != Effect::unstoppable) return effect == Effect::motion;
  return !message->info().conversation.replaces.empty() ||
         registers_.effect_of(*message, frame).has_value();
}

/// Leaves the frame in `record_`, whose message is null if the frame is none of `message`.
Motions::Reading Motions::read(const Message& message, ByteView frame) {
  decode_own(catalog_, message, frame, true, record_);
  if (record_.message == nullptr) return {};
  if (!record_.message->info().conversation.is_device_specific)
    return {layout_effect(), motor_address(record_, *record_.message)};
  const ProtocolRules& rules = record_.message->rules();
  if (!rules.introduction.empty()) introductions_.listen_for(std::string(rules.introduction));
  const DeviceEffect found = rules.effect_of(record_.values, introductions_.records());
  return {found.effect, motor_address(record_, found)};
}

Effect Motions::layout_effect() const {
  const Conversation& conversation = record_.message->info().conversation;
  const auto has = [&](const FieldRules& rules) {
    return !rules.empty() && obeys(record_.values, rules);
  };
  if (conversation.is_stop || has(conversation.stopped_when) ||
      (has(conversation.stop_values) && modes_.allow_stop(record_)))
    return Effect::stop;
  if (!conversation.stop.empty()) return Effect::motion;
  return conversation.may_move ? Effect::unstoppable : Effect::none;
}

void Motions::note(const Message& message, ByteView frame) {
  numbering_.follow(message, frame);
  const RegisterMotions::Noted noted = registers_.note(message, frame);
  revision_ += noted.is_write ? 1 : 0;
  // A later reply must not be taken to confirm an earlier write.
  if (!message.info().reply.empty() || noted.is_write) answer_is_to_registers_ = noted.needs_answer;
  if (noted.needs_answer) watch_answer(message, frame);
  if (noted.is_ruled || !message.info().conversation.bears_on_motion()) return;
  const Reading reading = read(message, frame);
  if (record_.message == nullptr) return;
  ++revision_;
  const Conversation& conversation = record_.message->info().conversation;
  const bool is_stop = reading.effect == Effect::stop;
  // A message that is a stop with some values, and no motion with the others, then does nothing.
  const bool is_idle = reading.effect == Effect::none && !conversation.stopped_when.empty();
  if (is_stop || (!is_idle && !conversation.is_device_specific)) {
    end_motions_of(*record_.message, reading);
    for (const std::string& name : conversation.replaces)
      end_motions_of(*catalog_.find(name), reading);
  }
  if (reading.effect != Effect::none) keep(reading, frame);
  unmatched_.note(record_);
  modes_.follow_resets(record_);
  if (conversation.sets_mode) modes_.set(record_, frame);
  if ((!is_stop && !conversation.sets_mode) || is_broadcast(record_)) return;
  if (watch_answer(*record_.message, frame)) answer_is_to_mode_ = conversation.sets_mode;
}

void Motions::end_motions_of(const Message& earlier, const Reading& later) {
  const auto found = commands_.find(&earlier);
  if (found == commands_.end()) return;
  Commands& commands = found->second;
  const Message& message = *record_.message;
  const bool is_alike = &earlier == &message || earlier.info().conversation.is_device_specific;
  const MotorAddress reach = is_alike ? later.address : motor_address(record_, earlier);
  // A frame for one node does not end a motion that was for several.
  const bool is_its_stop = earlier.info().conversation.stop == message.name();
  if (!is_its_stop && !later.address.covers(reach)) return;

  const bool has_details =
      !is_alike && !commands.empty() && !commands.rbegin()->first.detail.empty();
  auto [command, end] = reach.has_broadcast() || has_details
                            ? std::pair(commands.begin(), commands.end())
                            : commands.equal_range(reach);
  while (command != end) {
    if (!reach.covers(command->first) || (is_alike && reach.detail != command->first.detail)) {
      ++command;
      continue;
    }
    if (command->second.is_going) command->second.ended_in = revision_;
    set_going(command->second, false);
    command = later.effect == Effect::stop ? std::next(command) : commands.erase(command);
  }
}

void Motions::keep(const Reading& reading, ByteView frame) {
  Commands& commands = commands_[record_.message];
  if (commands.size() == most_addresses && !overflowed_.contains(record_.message))
    std::erase_if(commands, [](const auto& entry) { return !entry.second.is_going; });
  const bool is_motion = reading.effect != Effect::stop;
  if (commands.size() == most_addresses && !commands.contains(reading.address)) {
    if (is_motion) overflowed_.insert(record_.message);
    return;
  }
  Command& command = commands.try_emplace(reading.address, Command{record_.message}).first->second;
  set_going(command, false);
  command.frame.assign(frame.begin(), frame.end());
  command.effect = reading.effect;
  command.sent_in = revision_;
  command.has_moved = command.has_moved || is_motion;
  set_going(command, is_motion);
}

void Motions::set_going(Command& command, bool is_going) {
  if (std::exchange(command.is_going, is_going) == is_going) return;
  std::size_t& count = command.effect == Effect::unstoppable ? going_unstoppably_ : going_;
  is_going ? ++count : --count;
}

/// Only a reply that can be picked out of any bytes is looked for, since there is no clock here.
/// Returns whether it is.
bool Motions::watch_answer(const Message& message, ByteView frame) {
  if (message.info().reply.empty() ||
      reply_selection(catalog_, message.info().reply).marking() != Marking::checksum)
    return false;
  answer_.await(message, frame, Instant{}, std::chrono::hours(1));
  answer_to_ = revision_;
  answer_is_to_mode_ = false;
  return true;
}

void Motions::hear(ByteView bytes) {
  introductions_.hear(bytes);
  if (!answer_.is_awaited()) return;
  answer_.hear({bytes, "", 0}, Instant{});
  if (answer_.outcome() == Answer::Outcome::none) return;
  const bool is_accepted = answer_.outcome() == Answer::Outcome::accepted;
  if (std::exchange(answer_is_to_registers_, false)) {
    ++revision_;
    registers_.take_answer(is_accepted);
  }
  if (is_accepted) return;
  ++revision_;
  if (answer_is_to_mode_) modes_.doubt_latest();
  for (auto& [message, commands] : commands_) {
    for (auto& [address, command] : commands) {
      if (command.ended_in == answer_to_) set_going(command, true);
    }
  }
}

bool Motions::overhear(ByteView bytes) {
  std::set<std::string> protocols;
  for (const auto& [message, commands] : commands_)
    protocols.insert(catalog_.protocol_of(message->name())->name());
  for (const std::string& name : registers_.protocols()) protocols.insert(name);
  const std::size_t was_going = going_;
  const bool were_registers_moving = registers_.is_moving();
  std::vector<Frame> frames;
  for (const std::string& protocol : protocols) {
    if (catalog_.selection(protocol, {Direction::tx}).split(bytes, frames) != Split::whole)
      continue;
    for (const Frame& frame : frames) {
      if (frame.message == nullptr || frame.message->info().marking == Marking::none) continue;
      if ((frame.message->info().conversation.sets_mode &&
           !registers_.effect_of(*frame.message, frame.bytes)) ||
          effect_of(frame.message, frame.bytes) == Effect::stop) {
        note(*frame.message, frame.bytes);
      } else {
        registers_.overhear(*frame.message, frame.bytes);
        answer_is_to_registers_ = false;
      }
    }
  }
  return going_ < was_going || (were_registers_moving && !registers_.is_moving());
}

void Motions::doubt_stops() {
  ++revision_;
  registers_.doubt_stops();
  for (auto& [message, commands] : commands_) {
    for (auto& [address, command] : commands) set_going(command, command.has_moved);
  }
}

/// Adds the stops that came after a command for some of the same motors, such as a brake. Sending
/// that command, or its stop, would undo them.
void Motions::add_later_stops(const Entry& earlier, EntriesInOrder& stops) const {
  const Message& own = *earlier.second.message;
  for (const auto& [message, commands] : commands_) {
    const bool shares_motors = message == &own ? earlier.first.has_broadcast()
                                               : replaces(*message, own) || replaces(own, *message);
    // What is no motion and only sometimes a stop, such as "torque off", is not safe to repeat.
    const Conversation& theirs = message->info().conversation;
    const bool can_repeat = theirs.is_stop || !theirs.stop.empty();
    const bool is_its_stop = message != &own && message->name() == own.info().conversation.stop;
    if (!shares_motors || !can_repeat || is_its_stop) continue;
    for (const Entry& entry : commands) {
      const Command& command = entry.second;
      if (command.effect == Effect::stop && command.sent_in > earlier.second.sent_in &&
          entry.first.overlaps(earlier.first) && stops.emplace(command.sent_in, &entry).second)
        add_later_stops(entry, stops);
    }
  }
}

void Motions::plan_stop(const Entry& motion, StopPlan& plan) {
  const Command& command = motion.second;
  const Message& message = *command.message;
  const Conversation& conversation = message.info().conversation;
  decode_own(catalog_, message, command.frame, true, record_);
  if (command.effect == Effect::unstoppable ||
      (conversation.stop.empty() && !conversation.is_device_specific))
    return plan.add_warning(message, command.frame, "it has no stop");
  if (conversation.is_device_specific)
    return plan.add_stops_of(message, command.frame,
                             message.rules().stops_for(record_.values, introductions_.records()));
  if (conversation.stop_needs && !modes_.allow_stop(record_)) {
    return plan.add_warning(
        message, command.frame,
        "no stop was sent, since that is safe only after " + conversation.stop_needs->text);
  }
  EntriesInOrder later;
  add_later_stops(motion, later);
  const auto ends_it = [&](const auto& stop) {
    return replaces(*stop.second->second.message, message) &&
           stop.second->first.covers(motion.first);
  };
  if (std::ranges::none_of(later, ends_it)) plan.add_stop_of(record_, command.frame);
  for (const auto& [sent_in, stop] : later) {
    decode_own(catalog_, *stop->second.message, stop->second.frame, true, record_);
    if (modes_.allow_stop(record_)) plan.add_again(record_);
  }
}

Stops Motions::stops(std::size_t most) {
  std::vector<const Entry*> going;
  for (const auto& [message, commands] : commands_) {
    for (const auto& entry : commands) {
      if (entry.second.is_going) going.push_back(&entry);
    }
  }
  // The latest motion is the likeliest to matter. But where messages share motors, the stops keep
  // their order, so that each motor ends with the stop of its last command.
  std::ranges::sort(going, {}, [](const auto* entry) {
    const Command& command = entry->second;
    const bool shares_motors = !command.message->info().conversation.replaces.empty();
    return shares_motors ? command.sent_in : UINT64_MAX - command.sent_in;
  });
  StopPlan plan(catalog_, numbering_);
  std::size_t planned = 0;
  for (; planned < going.size() && plan.size() < most; ++planned) plan_stop(*going[planned], plan);
  registers_.add_stops(plan, most);
  Stops stops = std::move(plan).finish();
  if (planned < going.size() || !overflowed_.empty() || registers_.has_lost_count())
    stops.warnings.emplace_back(
        "there were too many motions to stop them all, so some may still be moving");
  std::ranges::copy(unmatched_.warnings(), std::back_inserter(stops.warnings));
  return stops;
}

std::vector<std::string> Motions::give_up() {
  std::vector<std::string> warnings = stops().warnings;
  ++revision_;
  overflowed_.clear();
  unmatched_.clear();
  registers_.give_up();
  for (auto& [message, commands] : commands_) {
    for (auto& [address, command] : commands) set_going(command, false);
  }
  return warnings;
}

}  // namespace rover
