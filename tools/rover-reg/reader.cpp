#include "rover-reg/reader.hpp"

namespace rover {
namespace {

/// Several devices share the message, and each has values of its own.
struct RegistersRules final : ProtocolRules {
  RegistersRules() { header_key = "node"; }
  std::string sender_of(const Value& record) const override {
    return record.find("node") != nullptr ? "node " + record["node"].spelling() : "";
  }
};

const RegistersRules registers_rules;

MessageSchema schema_of(const Protocol& protocol, const std::vector<const Register*>& registers) {
  MessageSchema schema{protocol.name() + ".registers"};
  for (const Register* one : registers) schema.forms.push_back(one->value.forms[0]);
  return schema;
}

std::string names_in(const Transfer& transfer, const std::vector<const Register*>& registers) {
  Words names;
  for (const Register* one : registers) {
    if (transfer.covers(*one)) names.push_back(one->name);
  }
  return names.size() > 3 ? names.front() + " to " + names.back() : list_of(names, "and");
}

bool is_of_another_model(const RegisterMap& map, const Register& one, const Bytes& bytes) {
  const auto setting = std::ranges::find(map.identify, one.name, &RegisterSetting::name);
  return setting != map.identify.end() && std::ranges::count(setting->allowed, bytes) == 0;
}

}  // namespace

RegistersMessage::RegistersMessage(const Protocol& protocol,
                                   const std::vector<const Register*>& registers)
    : schema_(schema_of(protocol, registers)), message_(schema_, registers_rules) {}

Reader::Reader(Client& client, const std::vector<Task>& tasks, bool unscaled)
    : client_(client), tasks_(tasks), unscaled_(unscaled), absences_(tasks.size()) {
  for (std::size_t index = 0; index < tasks.size(); ++index) {
    const Device& device = tasks[index].device;
    messages_.emplace_back(device.frames->protocol(), tasks[index].reads);
    for (const Transfer& read : plan_reads(*device.frames, device.node, tasks[index].reads))
      add_to_batch(index, read);
  }
}

/// Different models of one family may share a request, if both have it.
void Reader::add_to_batch(std::size_t task, const Transfer& transfer) {
  const RegisterFrames& frames = *tasks_[task].device.frames;
  auto batch = std::ranges::find_if(batches_, [&](const Batch& other) {
    const Transfer& first = other.transfers[0];
    if (first.space != transfer.space || first.address != transfer.address ||
        first.count != transfer.count)
      return false;
    std::vector<Transfer> more = other.transfers;
    more.push_back(transfer);
    return frames.make_read(more) && other.frames->make_read(more);
  });
  if (batch == batches_.end()) batch = batches_.insert(batch, {&frames});
  batch->transfers.push_back(transfer);
  batch->tasks.push_back(task);
}

void Reader::read_batch(const Batch& batch, std::vector<Harvest>& harvests) {
  Batch asked{batch.frames};
  for (std::size_t index = 0; index < batch.tasks.size(); ++index) {
    if (harvests[batch.tasks[index]].is_silent) continue;
    asked.transfers.push_back(batch.transfers[index]);
    asked.tasks.push_back(batch.tasks[index]);
  }
  std::vector<Outcome> outcomes = client_.read(*asked.frames, asked.transfers);
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    Outcome& outcome = outcomes[index];
    Harvest& harvest = harvests[asked.tasks[index]];
    for (std::string& warning : outcome.warnings) {
      if (std::ranges::count(harvest.warnings, warning) == 0)
        harvest.warnings.push_back(std::move(warning));
    }
    if (outcome.data) {
      harvest.transfers.emplace_back(asked.transfers[index]).data = std::move(*outcome.data);
      continue;
    }
    const Task& task = tasks_[asked.tasks[index]];
    const JobFailure failure = failure_of(
        task.device, outcome, "a read of " + names_in(asked.transfers[index], task.reads));
    client_.console.raise(failure.status);
    client_.console.error(failure.what());
    harvest.is_silent = !outcome.is_answered;
  }
}

void Reader::fill_record(std::size_t index, const Harvest& harvest) {
  const Task& task = tasks_[index];
  record_.start(messages_[index].get());
  record_.warnings = harvest.warnings;
  if (task.device.node != only_node) record_.add(Value::of_number("node", task.device.node));
  std::string present;
  for (const Register* one : task.reads) {
    const auto read = std::ranges::find_if(
        harvest.transfers, [&](const Transfer& transfer) { return transfer.covers(*one); });
    present += read != harvest.transfers.end() ? 'y' : 'n';
    if (read == harvest.transfers.end()) continue;
    const Bytes bytes = read->data_of(*one);
    Value value = client_.codec.decode(*one, bytes, unscaled_, record_);
    if (value.kind == Value::Kind::null) {
      present.back() = 'n';
      continue;
    }
    record_.add(std::move(value));
    if (!is_of_another_model(task.device.map(), *one, bytes)) continue;
    record_.warnings.push_back(fmt::format("with {} it is no {}, so its values may be wrong",
                                           client_.codec.text_of(*one, bytes),
                                           task.device.frames->protocol().name()));
  }
  record_.shape = shapes_.number_of(present);
}

void Reader::read_once(Instant now, const Print& print) {
  constexpr int rounds_until_absent = 2;
  constexpr Duration rest_of_absent_device = std::chrono::seconds(10);
  const auto is_absent = [](const Absence& one) { return one.rounds >= rounds_until_absent; };
  const bool are_all_absent = std::ranges::all_of(absences_, is_absent);
  std::vector<Harvest> harvests(tasks_.size());
  for (std::size_t index = 0; index < tasks_.size(); ++index) {
    Absence& absence = absences_[index];
    harvests[index].is_silent =
        !are_all_absent && is_absent(absence) && now < absence.asked_at + rest_of_absent_device;
    if (!harvests[index].is_silent) absence.asked_at = now;
  }
  for (const Batch& batch : batches_) read_batch(batch, harvests);
  for (std::size_t index = 0; index < tasks_.size(); ++index) {
    int& silent_rounds = absences_[index].rounds;
    silent_rounds = harvests[index].is_silent && harvests[index].transfers.empty()
                        ? std::min(silent_rounds + 1, rounds_until_absent)
                        : 0;
    if (harvests[index].transfers.empty()) continue;
    fill_record(index, harvests[index]);
    Console& console = client_.console;
    for (const std::string& warning : record_.warnings)
      console.warning(fmt::format("{}: {}", tasks_[index].device.name(), warning));
    if (record_.warnings.empty() || !console.strict) print(record_);
  }
}

}  // namespace rover
