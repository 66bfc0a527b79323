#include "rover-reg/task.hpp"

#include "rover/error.hpp"
#include "schema/register_builder.hpp"

namespace rover {
namespace {

std::string unknown_register(const RegisterFrames& frames, const std::string& name) {
  const RegisterMap& map = frames.map();
  const std::string& protocol = frames.protocol().name();
  Words names;
  for (const Register& one : map.registers) names.push_back(one.name);
  const std::string advice =
      names.empty() ? fmt::format("write SPACE:ADDRESS:TYPE, as in {}:0x10:u16", map.spaces[0].name)
                    : fmt::format("rover-reg --list -p {} shows them all", protocol);
  return fmt::format("{} has no register {}{}", protocol, quote(name),
                     suggest(name, names, advice));
}

/// Whatever else is refused, a new address must be one that the device can be reached at.
void check_new_node(const Device& device, const Assignment& assignment, RegisterCodec& codec) {
  Record record;
  const Value value = codec.decode(*assignment.target, assignment.bytes, false, record);
  const NodeRule& rule = device.frames->protocol().schema.node;
  if (value.whole(rule.first, rule.last)) return;
  throw JobFailure(Status::rejected,
                   fmt::format("{}: {} is not an address from {} to {}", assignment.target->name,
                               show(value), rule.first, rule.last));
}

}  // namespace

const Register& Tables::find(const RegisterFrames& frames, const std::string& name) {
  if (const Register* named = frames.map().find(name)) return *named;
  for (const Register& one : frames.map().registers) {
    if (same_name(one.name, name)) return one;
  }
  if (!is_described(name)) throw UsageError(unknown_register(frames, name));
  const auto known = described_.find({&frames, name});
  if (known != described_.end()) return known->second;
  return described_.try_emplace({&frames, name}, describe_register(frames.map(), name))
      .first->second;
}

Assignment Tables::assign(const Register& one, const Value& value) {
  if (!one.is_writable) throw JobFailure(Status::rejected, one.name + " is read-only");
  Assignment assignment{&one, {}};
  Findings findings;
  if (!codec_.encode(one, value, options_, assignment.bytes, findings))
    throw JobFailure(Status::rejected, findings.error);
  // To a watchdog 0 means "off", and to a speed limit it may mean "none".
  if (!options_.unscaled && parse_double(value.spelling()).value_or(0) != 0 &&
      codec_.text_of(one, assignment.bytes) == one.name + "=0") {
    findings.warnings.push_back(fmt::format("{}: {} is rounded to 0", one.name, value.spelling()));
  }
  for (const std::string& warning : findings.warnings) {
    if (console_.strict) throw JobFailure(Status::rejected, warning);
    if (warnings_.insert(warning).second) console_.warning(warning);
  }
  return assignment;
}

Task Tables::task_for(const Device& device, const Words& arguments) {
  Task task{device};
  for (const std::string& argument : arguments) {
    const std::size_t equals = argument.find('=');
    const std::string name = argument.substr(0, equals);
    const Register& one = find(*device.frames, name);
    if (equals != argument.npos) {
      const std::string_view text = std::string_view(argument).substr(equals + 1);
      task.writes.push_back(assign(one, {Value::Kind::untyped, one.name, text}));
      if (one.sets == Register::Sets::node) check_new_node(device, task.writes.back(), codec_);
    } else if (!one.is_readable) {
      throw JobFailure(Status::rejected, one.name + " can only be written");
    } else if (std::ranges::count(task.reads, &one) == 0) {
      task.reads.push_back(&one);
    }
  }
  for (const Register& one : device.map().registers) {
    if (arguments.empty() && one.is_readable) task.reads.push_back(&one);
  }
  // For their checks.
  plan_writes(*device.frames, device.node, task.writes);
  plan_reads(*device.frames, device.node, task.reads);
  return task;
}

}  // namespace rover
