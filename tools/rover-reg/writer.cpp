#include "rover-reg/writer.hpp"

#include "rover-reg/link_change.hpp"

namespace rover {
namespace {

/// A write that is next in turn, and its device.
struct Turn {
  Device* device;
  PlannedWrite write;

  const Register& first() const { return *write.assignments[0].target; }
};

bool can_read_back(const Device& device, const PlannedWrite& write) {
  return !device.frames->is_broadcast(device.node) &&
         std::ranges::all_of(write.assignments,
                             [](const Assignment& one) { return one.target->is_readable; });
}

Transfer without_data(Transfer transfer) {
  transfer.data.clear();
  return transfer;
}

void report_warnings(Client& client, const Device& device, const Outcome& outcome) {
  for (const std::string& warning : outcome.warnings) {
    const std::string text = fmt::format("{}: {}", device.name(), warning);
    if (client.console.strict) throw JobFailure(Status::rejected, text);
    client.console.warning(text);
  }
}

void learn_values(Client& client, const Device& device, const PlannedWrite& write) {
  for (const Assignment& one : write.assignments)
    client.bus.learn(device.node, *one.target, one.bytes);
}

/// A servo can be set not to answer writes, and one with a fault flags every reply. A Modbus reply
/// may be a copy of the request, and so may be an echo. Reading back shows what became of those.
Outcome write_and_confirm(Client& client, const Device& device, const PlannedWrite& write,
                          const RegisterAccess* only_with = nullptr) {
  Outcome outcome = client.write(device, write.transfer, Bus::Silence::is_failure, only_with);
  if (outcome.is_answered && !outcome.is_only_flagged && outcome.doubt.empty()) return outcome;
  if (!can_read_back(device, write)) {
    if (!outcome.doubt.empty()) outcome.warnings.push_back(outcome.doubt);
    outcome.is_answered = outcome.is_answered || !outcome.expects_answer;
    return outcome;
  }
  Outcome back = client.read(*device.frames, {without_data(write.transfer)})[0];
  if (back.data == write.transfer.data) {
    learn_values(client, device, write);
    return {.is_answered = true, .warnings = back.warnings};
  }
  // Such a register may clear itself, or may not be readable.
  const bool was_confirmed = outcome.is_answered && client.trusts_copies();
  if (was_confirmed || !outcome.error.empty()) return outcome;
  if (!back.is_answered) return back;
  return {.is_answered = true, .error = "it gave no sure reply, and does not read back as written"};
}

bool is_refusal(const Outcome& outcome) { return outcome.is_answered && !outcome.error.empty(); }

/// A Modbus device may have only one of the two writes. Returns whether another one works.
bool try_other_writes(Client& client, const Device& device, const PlannedWrite& write,
                      Outcome& refusal) {
  bool is_first = true;
  for (const RegisterAccess& access : device.map().spaces[write.transfer.space].writes) {
    if (!device.frames->make_write({write.transfer}, &access) || std::exchange(is_first, false))
      continue;
    const Outcome other = write_and_confirm(client, device, write, &access);
    if (other.is_answered && other.error.empty()) return true;
    if (is_refusal(other) && other.error != refusal.error)
      refusal.error += fmt::format(", and {} to {}", other.error, access.message);
  }
  return false;
}

void warn_of_lock(Client& client, const Turn& turn) {
  const Device& device = *turn.device;
  const RegisterSettings& unlocked = device.map().eeprom_lost_unless;
  if (!turn.first().is_eeprom || device.frames->is_broadcast(device.node) ||
      client.has(device, unlocked))
    return;
  client.console.warning(fmt::format(
      "{}: its EEPROM is locked, so {} is lost at power-off; write {} before it", device.name(),
      assignments_text(client, turn.write.assignments), settings_text(unlocked)));
}

bool are_alike(const Turn& one, const Turn& other) {
  const auto place = [](const Assignment& assignment) {
    const Register& target = *assignment.target;
    return std::tie(target.name, target.space, target.address, target.count);
  };
  return std::ranges::equal(one.write.assignments, other.write.assignments, {}, place, place);
}

/// No device answers such a request, so all are read back. One that lacks the value is written
/// again alone, and then says why.
bool write_together(Client& client, const std::vector<Turn>& turns) {
  std::vector<Transfer> writes;
  writes.reserve(turns.size());
  for (const Turn& turn : turns) writes.push_back(turn.write.transfer);
  const RegisterFrames& frames = *turns[0].device->frames;
  const std::optional<RegisterRequest> request = frames.make_write(writes);
  if (!request || !can_read_back(*turns[0].device, turns[0].write)) return false;
  client.bus.ask(*request, Bus::Silence::is_expected);

  std::vector<Transfer> reads;
  std::ranges::transform(writes, std::back_inserter(reads), without_data);
  const std::vector<Outcome> outcomes = client.read(frames, reads);
  for (std::size_t index = 0; index < turns.size(); ++index) {
    const Turn& turn = turns[index];
    if (!outcomes[index].is_answered)
      throw failure_of_write(client, *turn.device, turn.write, outcomes[index]);
    if (outcomes[index].data != writes[index].data) {
      write_alone(client, *turn.device, turn.write);
      continue;
    }
    report_warnings(client, *turn.device, outcomes[index]);
    learn_values(client, *turn.device, turn.write);
  }
  return true;
}

/// The same registers of one or more devices.
void write_alike(Client& client, const std::vector<Turn>& turns) {
  const Register& first = turns[0].first();
  if (first.sets != Register::Sets::nothing) {
    std::vector<Device*> devices;
    devices.reserve(turns.size());
    for (const Turn& turn : turns) devices.push_back(turn.device);
    return change_link(client, devices, turns[0].write.assignments[0]);
  }
  // A servo is deaf while it writes its EEPROM, and only its reply says when that is over.
  if (turns.size() > 1 && !first.is_eeprom && write_together(client, turns)) return;
  for (const Turn& turn : turns) {
    write_alone(client, *turn.device, turn.write);
    warn_of_lock(client, turn);
  }
}

}  // namespace

std::string assignments_text(Client& client, const std::vector<Assignment>& assignments) {
  Words texts;
  for (const Assignment& one : assignments)
    texts.push_back(client.codec.text_of(*one.target, one.bytes));
  return texts.size() > 4 ? texts.front() + " to " + texts.back()
                          : fmt::to_string(fmt::join(texts, " "));
}

JobFailure failure_of_write(Client& client, const Device& device, const PlannedWrite& write,
                            const Outcome& outcome) {
  JobFailure failure = failure_of(device, outcome, assignments_text(client, write.assignments));
  const RegisterSettings& needs = device.map().eeprom_refused_unless;
  if (!outcome.is_answered || !write.assignments[0].target->is_eeprom) return failure;
  try {
    if (client.has(device, needs)) return failure;
  } catch (const JobFailure&) {
    // The cure may apply all the same.
  }
  const std::string& note = device.map().find(needs[0].name)->field().description;
  return {failure.status,
          fmt::format("{}; its EEPROM can be written only with {}{}", failure.what(),
                      settings_text(needs), note.empty() ? "" : " (" + note + ")")};
}

void write_alone(Client& client, const Device& device, const PlannedWrite& write) {
  Outcome outcome = write_and_confirm(client, device, write);
  if (outcome.is_answered && outcome.error.empty()) return report_warnings(client, device, outcome);
  // The device may take only one register at a time. If not, this shows which one it refuses.
  if (is_refusal(outcome) && write.assignments.size() > 1) {
    for (const Assignment& one : write.assignments) write_in_order(client, device, {one});
    return;
  }
  if (is_refusal(outcome) && try_other_writes(client, device, write, outcome)) return;
  throw failure_of_write(client, device, write, outcome);
}

void write_in_order(Client& client, const Device& device, const std::vector<Assignment>& writes) {
  for (const PlannedWrite& write : plan_writes(*device.frames, device.node, writes))
    write_alone(client, device, write);
}

void write_all(Client& client, std::vector<Task>& tasks) {
  std::vector<std::vector<PlannedWrite>> plans;
  plans.reserve(tasks.size());
  for (const Task& task : tasks)
    plans.push_back(plan_writes(*task.device.frames, task.device.node, task.writes));
  for (std::size_t step = 0;; ++step) {
    std::vector<std::vector<Turn>> groups;
    for (std::size_t index = 0; index < tasks.size(); ++index) {
      if (step >= plans[index].size()) continue;
      Turn turn{&tasks[index].device, plans[index][step]};
      turn.write.transfer.node = turn.device->node;
      const auto group = std::ranges::find_if(
          groups, [&](const std::vector<Turn>& others) { return are_alike(others[0], turn); });
      (group != groups.end() ? *group : groups.emplace_back()).push_back(std::move(turn));
    }
    if (groups.empty()) return;
    for (const std::vector<Turn>& turns : groups) write_alike(client, turns);
  }
}

void learn_modes(Client& client, const Task& task) {
  const Device& device = task.device;
  if (device.frames->is_broadcast(device.node)) return;
  for (const Assignment& write : task.writes) {
    for (const RegisterSetting& needed : write.target->stop_needs)
      client.value_of(device, *device.map().find(needed.name));
  }
}

}  // namespace rover
