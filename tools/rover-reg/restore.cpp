#include "rover-reg/restore.hpp"

#include <set>

#include "common/cli/node_option.hpp"
#include "common/live/input_reminder.hpp"
#include "records/record_input.hpp"
#include "rover-reg/reader.hpp"
#include "rover-reg/unlocked_eeprom.hpp"
#include "rover-reg/writer.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

constexpr std::string_view how_to_read = "; to read all the registers instead, add < /dev/null";

[[noreturn]] void refuse_line(std::uint64_t line, std::string_view why) {
  throw JobFailure(Status::rejected, fmt::format("stdin:{}: {}; nothing was written", line, why));
}

class DumpSink final : public RecordSink {
 public:
  void record(const Value& object, std::string_view /*text*/, std::uint64_t line) override {
    constexpr std::size_t most_records = 4096;  // all are checked before any is written
    if (object.kind != Value::Kind::group) refuse_line(line, "a record must be an object");
    if (dumps.size() == most_records) refuse_line(line, "there are too many records");
    Dump& dump = dumps.emplace_back(Dump{{}, line});
    for (const Value& member : object.items) {
      dump.record.add(dump.record.keep(member));
      for (const std::string_view own : {"node", "message"}) {
        if (lower_case(member.key) == own) dump.record.values.items.back().key = own;
      }
    }
  }
  void bad_record(std::uint64_t line, const std::string& why) override {
    refuse_line(line, dumps.empty() ? why + std::string(how_to_read) : why);
  }

  std::vector<Dump> dumps;
};

std::optional<Node> node_in(const Dump& dump) {
  if (leaves_out(dump.record.values, "node")) return std::nullopt;
  const Value& value = dump.record.values["node"];
  if (const auto node = value.whole(0, UINT32_MAX)) return node;
  refuse_line(dump.line, fmt::format("node: {} is not an address", show(value)));
}

/// Records of several devices that have lost their "node" would all go to one.
void check_that_none_collide(const std::vector<Delivery>& deliveries) {
  std::set<std::pair<Node, std::string_view>> given;
  for (const auto& [dump, node] : deliveries) {
    for (const Value& value : dump->record.values.items) {
      if (!is_frame_field(value.key) || value.key == "node" ||
          leaves_out(dump->record.values, value.key) || given.emplace(node, value.key).second)
        continue;
      refuse_line(dump->line,
                  fmt::format("{} is given twice for one device; each record needs its node",
                              quote(value.key)));
    }
  }
}

/// Empty if it is to be written. Any register that shares an address with it counts too.
std::string reason_to_skip(const RegisterMap& map, const Register& one) {
  if (!one.is_writable) return "read-only";
  const Transfer place{only_node, one.space, one.address, one.count};
  for (const Register& known : map.registers) {
    if (!place.touches(known)) continue;
    const auto is_among = [&](const RegisterSettings& settings) {
      return std::ranges::count(settings, known.name, &RegisterSetting::name) != 0;
    };
    if (!known.is_writable && is_described(one.name)) return "read-only";
    if (known.sets != Register::Sets::nothing) return "the device would leave the link";
    if (known.may_move && (known.moves_unless.empty() || &known != &one)) return "may start motion";
    if (!known.is_restored) return "not a setting";
    if (is_among(map.eeprom_lost_unless) || is_among(map.eeprom_refused_unless)) return "a lock";
  }
  return "";
}

void add_value(Tables& tables, const Value& value, Restoration& restoration) {
  const Device& device = restoration.task.device;
  const std::string name(value.key);
  const Register& one = tables.find(*device.frames, name);
  const std::string reason = reason_to_skip(device.map(), one);
  if (reason.empty()) return restoration.task.writes.push_back(tables.assign(one, value));
  // A baud rate does not pass for its code, so this shows a dump that was made with another -u.
  if (!one.codes.empty() && one.is_writable) tables.assign(one, value);
  restoration.skipped[reason].push_back(one.name);
}

/// Some settings start no motion as long as the torque is off.
void skip_what_would_move(Client& client, Restoration& restoration) {
  std::map<std::string, bool> is_still;
  std::erase_if(restoration.task.writes, [&](const Assignment& write) {
    const RegisterSettings& needs = write.target->moves_unless;
    const std::string text = settings_text(needs);
    if (!is_still.contains(text)) is_still[text] = client.has(restoration.task.device, needs);
    if (is_still[text]) return false;
    restoration.skipped["may start motion without " + text].push_back(write.target->name);
    return true;
  });
}

}  // namespace

std::vector<Dump> read_dumps(Console& console, Input& input,
                             const std::vector<const Protocol*>& tables) {
  std::deque<RegistersMessage> messages;
  const auto describe_tables = [&] {
    Messages all;
    for (const Protocol* table : tables) {
      std::vector<const Register*> registers;
      for (const Register& one : table->schema.registers->registers) registers.push_back(&one);
      all.push_back(&messages.emplace_back(*table, registers).get());
    }
    return all;
  };
  InputReminder reminder{std::string(how_to_read)};
  if (poll_one(input.fd(), POLLIN, reminder.deadline()) == 0) reminder.tick(console);
  DumpSink sink;
  RecordInput records(sink, RecordInputFormat::automatic, describe_tables);
  input.pump(records, console.out);
  return std::move(sink.dumps);
}

std::vector<Delivery> address_dumps(const std::vector<Dump>& dumps, const ProtocolSchema& protocol,
                                    const std::vector<Node>& nodes) {
  std::set<std::optional<Node>> sources;
  for (const Dump& dump : dumps) sources.insert(node_in(dump));
  std::vector<Delivery> deliveries;
  for (const Dump& dump : dumps) {
    const Node own = node_in(dump).value_or(protocol.node.usual);
    if (nodes.empty() && node_in(dump)) check_node(protocol, own);
    if (nodes.empty()) deliveries.push_back({&dump, own});
    for (const Node node : nodes) {
      if (sources.size() == 1 || node == own) deliveries.push_back({&dump, node});
    }
  }
  for (const Node node : nodes) {
    if (std::ranges::count(deliveries, node, &Delivery::node) != 0) continue;
    throw JobFailure(Status::rejected,
                     fmt::format("the records are of several nodes, and none is of node {}; to "
                                 "copy one, give only its record",
                                 node));
  }
  check_that_none_collide(deliveries);
  return deliveries;
}

Restoration plan_restoration(Tables& tables, const Device& device, const Dump& dump) {
  const Value& values = dump.record.values;
  const std::string own = device.frames->protocol().name() + ".registers";
  if (!leaves_out(values, "message") && values["message"].text != own)
    refuse_line(dump.line,
                fmt::format("the record is {}, and not {}", show(values["message"]), own));
  Restoration restoration{{device}};
  try {
    for (const Value& value : values.items) {
      if (is_frame_field(value.key) && value.key != "node" && !leaves_out(values, value.key))
        add_value(tables, value, restoration);
    }
    plan_writes(*device.frames, device.node, restoration.task.writes);  // for its checks
  } catch (const std::runtime_error& error) {
    refuse_line(dump.line, error.what());
  }
  return restoration;
}

void restore(Client& client, Restoration restoration) {
  const Device& device = restoration.task.device;
  const std::vector<Assignment>& writes = restoration.task.writes;
  skip_what_would_move(client, restoration);
  for (const auto& [reason, names] : restoration.skipped) {
    client.console.note(
        fmt::format("{}: skipped {} ({})", device.name(), fmt::join(names, ", "), reason));
  }
  const bool has_eeprom =
      std::ranges::any_of(writes, [](const Assignment& one) { return one.target->is_eeprom; });
  std::optional<UnlockedEeprom> eeprom;
  if (has_eeprom) eeprom.emplace(client, device);
  try {
    write_in_order(client, device, writes);
  } catch (const JobFailure& failure) {
    if (eeprom && failure.status == Status::rejected) eeprom->lock();
    throw;
  }
  if (eeprom) eeprom->lock();
  client.console.note(
      fmt::format("{}: wrote {}", device.name(), count_of(writes.size(), "register")));
}

}  // namespace rover
