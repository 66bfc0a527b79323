#include "exchange/register_motions.hpp"

namespace rover {
namespace {

/// It bounds the memory, whatever addresses a tap forwards.
constexpr std::size_t most_register_entries = std::size_t{1} << 16;

bool is_needed_by_a_stop(const RegisterMap& map, const Register& one) {
  return std::ranges::any_of(map.registers, [&](const Register& other) {
    return std::ranges::count(other.stop_needs, one.name, &RegisterSetting::name) != 0 ||
           std::ranges::count(other.moves_unless, one.name, &RegisterSetting::name) != 0;
  });
}

/// The first address of a write that no register describes.
std::optional<std::uint64_t> undescribed_address(const RegisterMap& map, const Transfer& write) {
  std::uint64_t reached = write.address;
  for (const Register& one : map.registers) {
    if (one.space == write.space && one.address <= reached) reached = std::max(reached, one.end());
  }
  return reached < write.end() ? std::optional(reached) : std::nullopt;
}

/// The stronger of two effects in one frame.
Effect combined(Effect one, Effect other) {
  for (const Effect effect : {Effect::motion, Effect::unstoppable, Effect::stop}) {
    if (one == effect || other == effect) return effect;
  }
  return Effect::none;
}

}  // namespace

/// Null if its protocol names no registers.
const RegisterFrames* RegisterMotions::frames_of(const Message& message) {
  if (std::exchange(last_message_, &message) == &message) return last_frames_;
  const Protocol* protocol = catalog_.protocol_of(message.name());
  const RegisterMap* map = protocol != nullptr ? protocol->schema.registers.get() : nullptr;
  if (map == nullptr || map->registers.empty()) return last_frames_ = nullptr;
  return last_frames_ = &frames_.try_emplace(protocol, *protocol).first->second;
}

std::optional<RegisterMotions::Write> RegisterMotions::write_in(const Message& message,
                                                                ByteView frame) {
  const RegisterFrames* frames = frames_of(message);
  const Conversation& own = message.info().conversation;
  if (frames == nullptr || own.direction == Direction::rx) return std::nullopt;
  std::optional<RegisterRequest> request = frames->understand(frame);
  if (!request || !request->is_write) return std::nullopt;
  // A message that is only for wheels says by its name what the device is.
  const bool assumes_mode = !own.stop.empty() && (!own.stop_needs || own.stop_needs->is_assumed);
  const bool may_move = request->message->info().conversation.may_move;
  return Write{frames, std::move(*request), assumes_mode, may_move};
}

bool RegisterMotions::holds(const RegisterSettings& settings, Node node, bool is_assumed) const {
  return std::ranges::all_of(settings, [&](const RegisterSetting& setting) {
    const auto is_allowed = [&](const std::optional<Bytes>& bytes) {
      return bytes && std::ranges::count(setting.allowed, *bytes) != 0;
    };
    const auto own = values_.find({node, setting.name});
    if (own != values_.end()) return is_allowed(own->second);
    return is_assumed && !has_overflowed_ && std::ranges::all_of(values_, [&](const auto& entry) {
             const auto& [key, bytes] = entry;
             const bool is_reached = node == every_node || key.first == every_node;
             return key.second != setting.name || !is_reached || is_allowed(bytes);
           });
  });
}

Effect RegisterMotions::effect_on(const Register& one, const Transfer& transfer,
                                  const Write& write) const {
  if (!one.may_move || !transfer.touches(one)) return Effect::none;
  const Node node = write.node_of(transfer);
  if (!one.moves_unless.empty() && holds(one.moves_unless, node, false)) return Effect::none;
  if (transfer.covers(one)) {
    const Bytes bytes = transfer.data_of(one);
    if (std::ranges::count(one.stopped_when, bytes) != 0 ||
        (one.stop == bytes && holds(one.stop_needs, node, write.assumes_mode)))
      return Effect::stop;
  }
  return one.stop ? Effect::motion : Effect::unstoppable;
}

std::optional<Effect> RegisterMotions::effect_of(const Write& write, const Message& message) const {
  if (write.request.access->is_deferred) return std::nullopt;
  const RegisterMap& map = write.frames->map();
  Effect effect = Effect::none;
  bool has_motion_keys = false;
  for (const Transfer& transfer : write.request.transfers) {
    for (const Register& one : map.registers) {
      has_motion_keys = has_motion_keys || (one.may_move && transfer.touches(one));
      effect = combined(effect, effect_on(one, transfer, write));
    }
    if (write.may_move && undescribed_address(map, transfer))
      effect = combined(effect, Effect::unstoppable);
  }
  // A message for one write in particular may know more than the registers say.
  const Conversation& own = message.info().conversation;
  const bool is_particular = &message != write.request.message &&
                             message.info().precedence == MessageSchema::Precedence::usual;
  if (!has_motion_keys && (is_particular || !own.stop.empty() || own.is_stop)) return std::nullopt;
  return effect;
}

std::optional<Effect> RegisterMotions::effect_of(const Message& message, ByteView frame) {
  const std::optional<Write> write = write_in(message, frame);
  return write ? effect_of(*write, message) : std::nullopt;
}

RegisterMotions::Noted RegisterMotions::note(const Message& message, ByteView frame) {
  if (frames_of(message) == nullptr) return {};
  follow_resets(message);
  const std::optional<Write> write = write_in(message, frame);
  if (!write) return {};
  ++writes_;
  unconfirmed_values_.clear();
  unconfirmed_ends_.clear();
  const bool is_ruled = effect_of(*write, message).has_value();
  for (const Transfer& transfer : write->request.transfers) {
    if (is_ruled) follow_motions(*write, transfer);
    follow_values(*write, transfer);
  }
  const bool is_answered = !write->request.is_for_several() && !write->request.is_to_all &&
                           !write->request.access->is_deferred;
  if (!is_answered) unconfirmed_values_.clear();
  return {true, is_ruled,
          is_answered && !(unconfirmed_values_.empty() && unconfirmed_ends_.empty())};
}

void RegisterMotions::overhear(const Message& message, ByteView frame) {
  follow_resets(message);
  if (const std::optional<Write> write = write_in(message, frame)) {
    for (const Transfer& transfer : write->request.transfers) follow_values(*write, transfer);
  }
}

std::vector<std::string> RegisterMotions::protocols() const {
  std::vector<std::string> names;
  names.reserve(frames_.size());
  for (const auto& [protocol, frames] : frames_) names.push_back(protocol->name());
  return names;
}

/// A restart may bring back any mode.
void RegisterMotions::follow_resets(const Message& message) {
  if (message.info().conversation.resets.empty()) return;
  for (auto& [key, bytes] : values_) bytes.reset();
}

void RegisterMotions::follow_motions(const Write& write, const Transfer& transfer) {
  const RegisterMap& map = write.frames->map();
  const Node node = write.node_of(transfer);
  Motion motion{write.frames,       nullptr, write.request.access, transfer.node,
                write.assumes_mode, writes_};
  if (const auto address = write.may_move ? undescribed_address(map, transfer) : std::nullopt)
    start({node, fmt::format("address {}", *address)}, motion);
  for (const Register& one : map.registers) {
    const Effect effect = effect_on(one, transfer, write);
    if (effect == Effect::none) continue;
    for (const std::string& name : one.replaces) end(node, name);
    end(node, one.name);
    motion.target = &one;
    if (effect != Effect::stop) start({node, one.name}, motion);
  }
}

void RegisterMotions::follow_values(const Write& write, const Transfer& transfer) {
  const RegisterMap& map = write.frames->map();
  const Node node = write.node_of(transfer);
  for (const Register& one : map.registers) {
    if (!transfer.touches(one) || !is_needed_by_a_stop(map, one)) continue;
    const auto known = values_.find({node, one.name});
    if (transfer.covers(one) && known != values_.end() && known->second == transfer.data_of(one))
      continue;
    forget(node, one.name);
    if (transfer.covers(one))
      unconfirmed_values_.push_back({{node, one.name}, transfer.data_of(one)});
  }
}

void RegisterMotions::start(const Key& key, const Motion& motion) {
  if (motions_.size() < most_register_entries || motions_.contains(key)) {
    motions_.insert_or_assign(key, motion);
  } else {
    has_overflowed_ = true;
  }
}

/// A frame for one node does not end a motion that was for all.
void RegisterMotions::end(Node node, const std::string& name) {
  auto [entry, last] = node == every_node ? std::pair(motions_.begin(), motions_.end())
                                          : motions_.equal_range({node, name});
  for (; entry != last; ++entry) {
    if (entry->first.second == name && std::exchange(entry->second.is_going, false))
      unconfirmed_ends_.push_back(entry->first);
  }
}

void RegisterMotions::forget(Node node, const std::string& name) {
  for (auto& [key, bytes] : values_) {
    if (key.second == name && node == every_node) bytes.reset();
  }
  if (values_.size() == most_register_entries) {
    values_.clear();
    has_overflowed_ = true;
  }
  values_[{node, name}].reset();
}

void RegisterMotions::take_answer(bool is_accepted) {
  for (auto& [key, bytes] : std::exchange(unconfirmed_values_, {})) {
    if (is_accepted) values_[key] = std::move(bytes);
  }
  for (const Key& key : std::exchange(unconfirmed_ends_, {})) {
    if (!is_accepted) motions_.at(key).is_going = true;
  }
}

void RegisterMotions::learn(Node node, const Register& one, const Bytes& bytes) {
  values_[{node, one.name}] = bytes;
}

void RegisterMotions::move(Node from, Node to) {
  const auto move_keys = [&](auto& entries) {
    for (auto& [key, entry] : std::exchange(entries, {}))
      entries.insert_or_assign({key.first == from ? to : key.first, key.second}, std::move(entry));
  };
  move_keys(motions_);
  move_keys(values_);
  for (auto& [key, motion] : motions_) motion.node = motion.node == from ? to : motion.node;
  unconfirmed_values_.clear();
  unconfirmed_ends_.clear();
}

bool RegisterMotions::may_be_moving() const {
  return std::ranges::any_of(motions_, [](const auto& entry) { return entry.second.is_going; });
}

bool RegisterMotions::is_moving() const {
  return std::ranges::any_of(motions_, [](const auto& entry) {
    const Motion& motion = entry.second;
    return motion.is_going && motion.target != nullptr && motion.target->stop;
  });
}

void RegisterMotions::doubt_stops() {
  for (auto& [key, motion] : motions_)
    motion.is_going = motion.is_going || (motion.target != nullptr && motion.target->stop);
}

void RegisterMotions::give_up() {
  for (auto& [key, motion] : motions_) motion.is_going = false;
  has_overflowed_ = false;
}

/// A Modbus drive may have only one of the two writes, so the motion's own is preferred.
std::optional<RegisterRequest> RegisterMotions::stop_of(const Motion& motion, const Bytes& value) {
  const Register& one = *motion.target;
  const std::vector<Transfer> stop{{motion.node, one.space, one.address, one.count, value}};
  std::optional<RegisterRequest> request = motion.frames->make_write(stop, motion.access);
  return request ? std::move(request) : motion.frames->make_write(stop);
}

void RegisterMotions::add_stops(StopPlan& plan, std::size_t most) {
  std::vector<const decltype(motions_)::value_type*> going;
  for (const auto& entry : motions_) {
    if (entry.second.is_going) going.push_back(&entry);
  }
  std::ranges::stable_sort(going, std::greater(),
                           [](const auto* entry) { return entry->second.sent_in; });
  for (const auto* entry : going) {
    const auto& [key, motion] = *entry;
    const Register* one = motion.target;
    const std::string device =
        motion.node == only_node ? "" : fmt::format(" of node {}", motion.node);
    const auto warn = [&, name = key.second](const std::string& why) {
      plan.add_warning(name, name + device, why);
    };
    if (one == nullptr || !one->stop) {
      warn("it has no stop");
    } else if (!holds(one->stop_needs, key.first, motion.assumes_mode)) {
      warn("no stop was sent, since that is safe only with " + settings_text(one->stop_needs));
    } else if (plan.size() >= most) {
      warn("there were too many motions to stop them all");
    } else if (const auto stop = stop_of(motion, *one->stop)) {
      plan.add_write(*stop->message, stop->record.values,
                     codec_.text_of(*one, *one->stop) + device);
    } else {
      warn("its stop cannot be made");
    }
  }
}

}  // namespace rover
