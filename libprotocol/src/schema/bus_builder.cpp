#include "schema/bus_builder.hpp"

#include "rover/error.hpp"
#include "schema/message_keys.hpp"

namespace rover {
namespace {

const Field* first_field_named(const ProtocolSchema& protocol, std::string_view name) {
  for (const MessageSchema& message : protocol.messages) {
    if (const Field* field = record_field(message, name)) return field;
  }
  return nullptr;
}

/// 9600, or "9600 8E1".
SerialSettings read_speed(const Spec& node, SerialSettings settings) {
  const Literal literal = literal_of(node, "speeds");
  const std::vector<std::string_view> words = split_words(literal.text);
  const auto baud = parse_whole(words.empty() ? "" : words[0], 1, SerialSettings::fastest);
  if (!baud || words.size() > 2) fail_at(node, R"(a speed is a baud rate, as 9600 or "9600 8E1")");
  settings.baud = static_cast<int>(*baud);
  try {
    if (words.size() == 2) settings.set_line(words[1]);
  } catch (const UsageError& error) {
    fail_at(node, fmt::format("speeds: {}", error.what()));
  }
  return settings;
}

/// The layout's own speed is the likeliest, also where the list is a base's.
std::vector<SerialSettings> read_speeds(const SpecTable& scan, const SerialDefaults& serial) {
  SerialSettings own;
  own.baud = serial.baud.value_or(own.baud);
  if (!serial.line.empty()) own.set_line(serial.line);
  std::vector<SerialSettings> speeds;
  if (serial.baud) speeds.push_back(own);
  if (!scan.has("speeds")) return speeds;
  for (const Spec& node : scan.list("speeds", "speeds = [9600, 115200]")) {
    const SerialSettings speed = read_speed(node, own);
    if (std::ranges::count(speeds, speed) == 0) speeds.push_back(speed);
  }
  return speeds;
}

/// "ping", or a record such as { message = "read", address = 0 }.
void read_probe(const SpecTable& scan, const ProtocolSchema& protocol, ScanRule& rule) {
  Spec node = *scan.find("probe");
  const bool is_record = node.kind == Spec::Kind::table;
  const SpecTable table = is_record ? SpecTable(node, "probe") : scan;
  const MessageSchema& probe = read_message_name(table, is_record ? "message" : "probe", protocol);
  if (probe.reply.empty()) fail_at(node, fmt::format("probe: {} has no reply", probe.name));
  if (probe.conversation.bears_on_motion())
    fail_at(node, fmt::format("probe: {} starts or stops motion", probe.name));
  rule.probe = probe.name;
  std::erase_if(node.items, [](const Spec& item) { return item.key == "message"; });
  if (!node.items.empty()) read_rules(probe, "probe", node);  // for its checks
  for (const Spec& value : node.items)
    rule.values.emplace_back(value.key, literal_of(value, value.key));
}

/// The values are those of the first message that has the fields.
FieldRules read_absent(const Spec& node, const ProtocolSchema& protocol) {
  const SpecTable keys(node, "absent");
  for (const MessageSchema& message : protocol.messages) {
    const auto has_field = [&](const Spec& value) {
      return record_field(message, value.key) != nullptr;
    };
    if (std::ranges::all_of(node.items, has_field)) return read_rules(message, "absent", node);
  }
  fail_at(node, "absent: no message has these fields");
}

}  // namespace

const MessageSchema& read_message_name(const SpecTable& table, std::string_view key,
                                       const ProtocolSchema& protocol) {
  const std::string name = table.text(key);
  std::vector<std::string> names;
  for (const MessageSchema& message : protocol.messages) {
    names.push_back(message.name.substr(protocol.name.size() + 1));
    if (names.back() == name) return message;
  }
  table.fail(key, table.has(key)
                      ? fmt::format("{}: no message {}{}", key, quote(name), suggest(name, names))
                      : fmt::format("{} is missing", key));
}

NodeRule read_node_rule(const SpecTable& file, const ProtocolSchema& protocol) {
  const Spec* spec = file.find("node");
  if (spec == nullptr) return {};
  const SpecTable keys(*spec, "node");
  keys.allow({"field", "min", "max", "default"});
  NodeRule rule{keys.text("field")};
  const Field* field = first_field_named(protocol, rule.field);
  if (field == nullptr || field->type != FieldType::uint || field->is_array)
    keys.fail("field", "node: field must name a message's unsigned number");
  const Wide highest = std::min<Wide>(field->scale.valid.high, UINT32_MAX);
  const Wide lowest = std::min(field->scale.valid.low, highest);
  rule.first = static_cast<Node>(keys.integer("min", lowest, highest).value_or(lowest));
  rule.last = static_cast<Node>(keys.integer("max", rule.first, highest).value_or(highest));
  rule.usual = static_cast<Node>(keys.integer("default", lowest, highest)
                                     .value_or(std::clamp<Node>(1, rule.first, rule.last)));
  return rule;
}

ScanRule read_scan_rule(const SpecTable& file, const ProtocolSchema& protocol) {
  static const Spec none{Spec::Kind::table};
  const SpecTable scan(file.has("scan") ? *file.find("scan") : none, "scan");
  scan.allow({"probe", "absent", "speeds", "wait"});
  ScanRule rule{.speeds = read_speeds(scan, protocol.serial), .lists_speeds = scan.has("speeds")};
  rule.has_own_probe = scan.has("probe") && scan.find("probe")->file == file.own().file;
  if (scan.has("probe")) read_probe(scan, protocol, rule);
  if (const Spec* absent = scan.find("absent")) rule.absent = read_absent(*absent, protocol);
  if (scan.has("wait")) rule.wait = read_line_time(scan, "wait", R"("2ms")");
  return rule;
}

}  // namespace rover
