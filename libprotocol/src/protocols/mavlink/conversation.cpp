#include "protocols/mavlink/conversation.hpp"

#include "core/fast_paths.hpp"
#include "protocols/mavlink/framed_message.hpp"

namespace rover::mavlink {
namespace {

/// A dialect may give one of these names to a message of its own, so the CRC_EXTRA must agree too.
struct Standard {
  std::string_view name;
  std::uint8_t crc_extra;
};

constexpr Standard heartbeat{"mavlink.HEARTBEAT", 50};
constexpr Standard command_long{"mavlink.COMMAND_LONG", 152};
constexpr Standard command_int{"mavlink.COMMAND_INT", 158};
constexpr Standard command_ack{"mavlink.COMMAND_ACK", 143};
constexpr Standard param_request_read{"mavlink.PARAM_REQUEST_READ", 214};
constexpr Standard param_request_list{"mavlink.PARAM_REQUEST_LIST", 159};
constexpr Standard param_set{"mavlink.PARAM_SET", 168};
constexpr Standard param_value{"mavlink.PARAM_VALUE", 220};
constexpr Standard manual_control{"mavlink.MANUAL_CONTROL", 243};
constexpr Standard rc_override{"mavlink.RC_CHANNELS_OVERRIDE", 124};

Outline* find_standard(std::vector<Outline>& messages, const Standard& standard) {
  const auto found = std::ranges::find_if(messages, [&](const Outline& message) {
    return message.identity.crc_extra == standard.crc_extra && message.info.name == standard.name;
  });
  return found == messages.end() ? nullptr : &*found;
}

void add_replies(std::vector<Outline>& messages, const Standard& reply,
                 std::initializer_list<Standard> requests, const std::vector<std::string>& match) {
  if (find_standard(messages, reply) == nullptr) return;
  for (const Standard& standard : requests) {
    Outline* request = find_standard(messages, standard);
    if (request == nullptr) continue;
    request->info.reply = reply.name;
    request->info.conversation.match = match;
  }
}

/// Older dialects lack some of the extensions.
void add_rule(Outline& message, const std::string& name, const char* value) {
  const FieldDefinition* field = message.definition->find(name);
  if (field != nullptr && field->element->size == 2 && field->count == 0)
    message.info.conversation.stop_values.push_back({name, {value}});
}

void add_stop(Outline& message, std::string target) {
  message.info.conversation.stop = message.info.name;
  message.info.conversation.match = {std::move(target)};
  message.info.conversation.fresh = {"header.seq"};
}

void add_joystick_stop(Outline& message) {
  add_stop(message, "target");
  for (const char* axis : {"x", "y", "z", "r", "s", "t", "buttons", "buttons2"})
    add_rule(message, axis, "0");
}

/// The stop gives each channel back to the radio. For the first eight 0 says so. For the others
/// 0 and 65535 leave a channel as it is, and 65534 releases it.
void add_override_stop(Outline& message) {
  constexpr int base_channels = 8;
  constexpr int channels = 18;
  add_stop(message, "target_system");
  Conversation& conversation = message.info.conversation;
  conversation.broadcast = {{"target_system", {"0"}}};
  for (int channel = 1; channel <= channels; ++channel) {
    add_rule(message, fmt::format("chan{}_raw", channel), channel <= base_channels ? "0" : "65534");
  }
}

std::int64_t number_of(const Value& value) { return value.whole().value_or(0); }

/// 0 addresses everyone, and is what a message without the field stands for.
bool is_addressed_to(const Value& target, const Value& own) {
  return number_of(target) == 0 || number_of(target) == number_of(own);
}

Verdict judge_acknowledgement(const Value& request, const Value& reply) {
  constexpr std::int64_t accepted = 0;
  constexpr std::int64_t in_progress = 5;
  const bool is_for_another =
      request.find("header") != nullptr &&
      !(is_addressed_to(reply["target_system"], request["header"]["sysid"]) &&
        is_addressed_to(reply["target_component"], request["header"]["compid"]));
  if (is_for_another) return Verdict::unrelated;
  if (number_of(reply["result"]) == in_progress) return Verdict::interim;
  return number_of(reply["result"]) == accepted ? Verdict::success : Verdict::failure;
}

/// An unscaled string is hex, and may have anything behind its first zero.
std::string_view before_zero(std::string_view hex) {
  std::size_t size = 0;
  while (size < hex.size() && hex.substr(size, 2) != "00") size += 2;
  return hex.substr(0, size);
}

/// A vehicle that refuses a new value answers with the old one.
Verdict judge_parameter(const Value& request, const Value& reply) {
  const Value* index = request.find("param_index");
  if (index != nullptr && number_of(*index) >= 0)
    return number_of(*index) == number_of(reply["param_index"]) ? Verdict::success
                                                                : Verdict::unrelated;
  const Value* id = request.find("param_id");
  if (id != nullptr && before_zero(id->text) != before_zero(reply["param_id"].text))
    return Verdict::unrelated;
  const Value* value = request.find("param_value");
  const bool is_kept = value == nullptr || number_of(*value) == number_of(reply["param_value"]);
  return is_kept ? Verdict::success : Verdict::failure;
}

/// ArduSub, and PX4 on what can reverse, take z from 0 to 1000, so that 0 is full speed backwards.
bool rests_at_half_throttle(const Value& heartbeat_record) {
  constexpr std::int64_t ground_rover = 10;
  constexpr std::int64_t surface_boat = 11;
  constexpr std::int64_t submarine = 12;
  constexpr std::int64_t ardupilot = 3;
  constexpr std::int64_t px4 = 12;
  const std::int64_t type = number_of(heartbeat_record["type"]);
  const std::int64_t autopilot = number_of(heartbeat_record["autopilot"]);
  if (autopilot == px4) return type == ground_rover || type == surface_boat || type == submarine;
  return autopilot == ardupilot && type == submarine;
}

struct MavlinkRules final : ProtocolRules {
  MavlinkRules() {
    why_no_layout = "is described in XML";
    note_keys = {"_signature", "_extra"};
    header_key = "header";
    log_format = "tlog";
    writes_json = uses_fast_paths;
    sends_telemetry = device_may_dial = true;
    queued_by = {"header.sysid"};  // a vehicle may obey only one station
  }

  std::optional<Sequence> sequence_of(ByteView frame) const override {
    const Header header = read_header(frame);
    return Sequence{header.sysid, header.compid, header.seq};
  }

  bool append_json(const Message& message, ByteView payload, TextBuffer& out) const override {
    return static_cast<const FramedMessage&>(message).append_quick_json(payload, out);
  }

  std::string sender_of(const Value& record) const override {
    const Value* header = record.find("header");
    if (header == nullptr) return "";
    return fmt::format("{}/{}", (*header)["sysid"].spelling(), (*header)["compid"].spelling());
  }

  Duration usual_wait(const Message& request) const override {
    // Only the user knows how long a list of parameters takes.
    const bool waits = !request.info().reply.empty() && request.name() != param_request_list.name;
    return waits ? std::chrono::seconds(5) : Duration{};
  }

  Verdict judge(const Value& request, const Value& reply,
                const std::vector<Record>& /*earlier*/) const override {
    const std::string_view name = reply["message"].text;
    if (!is_addressed_to(request["target_system"], reply["header"]["sysid"]) ||
        !is_addressed_to(request["target_component"], reply["header"]["compid"]))
      return Verdict::unrelated;
    if (name == command_ack.name) return judge_acknowledgement(request, reply);
    return name == param_value.name ? judge_parameter(request, reply) : Verdict::success;
  }

  bool stop_depends_on_device(const Message& motion) const override {
    return !introduction.empty() && motion.name() == manual_control.name;
  }

  StopValues stop_values_for(const Value& record, const FieldRules& usual,
                             const std::vector<Record>& heartbeats) const override {
    constexpr std::int64_t no_autopilot = 8;  // as a camera, a computer or a ground station says
    StopValues stop{
        usual,
        "no HEARTBEAT of the target was heard, so the stop has z=0; for ArduSub or a PX4 "
        "rover that is full reverse, and they need z=500"};
    for (const Record& heard : heartbeats) {
      if (!is_addressed_to(record["target"], heard.values["header"]["sysid"]) ||
          number_of(heard.values["autopilot"]) == no_autopilot)
        continue;
      stop.doubt = nullptr;
      if (rests_at_half_throttle(heard.values))
        std::ranges::find(stop.values, "z", &FieldValues::field)->values = {"500"};
    }
    return stop;
  }
};

}  // namespace

std::unique_ptr<ProtocolRules> add_conversations(std::vector<Outline>& messages) {
  auto rules = std::make_unique<MavlinkRules>();
  add_replies(messages, command_ack, {command_long, command_int}, {"command"});
  add_replies(messages, param_value, {param_request_read, param_request_list, param_set}, {});
  for (Outline& message : messages) {
    message.info.rules = rules.get();
    const std::string& name = message.definition->name;
    message.info.conversation.may_move = name.starts_with("SET_POSITION_TARGET_") ||
                                         name == "SET_ATTITUDE_TARGET" ||
                                         name == "SET_ACTUATOR_CONTROL_TARGET";
  }
  if (find_standard(messages, heartbeat) != nullptr) rules->introduction = heartbeat.name;
  if (Outline* message = find_standard(messages, manual_control)) add_joystick_stop(*message);
  if (Outline* message = find_standard(messages, rc_override)) add_override_stop(*message);
  return rules;
}

}  // namespace rover::mavlink
