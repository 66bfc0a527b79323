#include "rover-reg/job.hpp"

#include "common/cli/node_option.hpp"
#include "registers/models.hpp"
#include "rover-reg/listing.hpp"
#include "rover-reg/reader.hpp"
#include "rover-reg/writer.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

bool has_write(const Task& task, const std::function<bool(const Register&)>& is_meant) {
  return std::ranges::any_of(task.writes,
                             [&](const Assignment& write) { return is_meant(*write.target); });
}

void check_task(const Task& task, const RegOptions& options) {
  const auto sets_node = [](const Register& one) { return one.sets == Register::Sets::node; };
  const auto sets_link = [](const Register& one) { return one.sets != Register::Sets::nothing; };
  if (options.nodes.size() > 1 && has_write(task, sets_node))
    throw JobFailure(Status::rejected, "several devices cannot be given one address");
  if (task.device.frames->is_broadcast(task.device.node) &&
      (!task.reads.empty() || has_write(task, sets_link) || options.nodes.size() > 1)) {
    throw UsageError(
        fmt::format("node {} is all devices, and none answers it; it is only for "
                    "plain writes, and must stand alone",
                    task.device.node));
  }
  const auto wears = [&](const Register& one) { return one.is_eeprom || sets_link(one); };
  if (options.repeats() && task.reads.empty() && has_write(task, wears))
    throw UsageError("repeating this write would wear out the device's EEPROM");
  if (options.watch && task.reads.empty()) throw UsageError("--watch needs a register to read");
}

/// A write has failed, and a wheel that was started before it can be stopped only in its mode.
void try_to_learn_modes(Client& client, const std::vector<Task>& tasks) {
  for (const Task& task : tasks) {
    try {
      learn_modes(client, task);
    } catch (const JobFailure&) {
      // The first failure is the one to report.
    }
  }
}

/// The columns of a table of these tasks' records.
Words keys_of(const std::vector<Task>& tasks) {
  Words keys{"message"};
  if (tasks[0].device.node != only_node) keys.emplace_back("node");
  for (const Task& task : tasks) {
    for (const Register* one : task.reads) {
      if (std::ranges::count(keys, one->name) == 0) keys.push_back(one->name);
    }
  }
  return keys;
}

void check_fields(const Task& task, const Words& fields) {
  Words keys = keys_of({task});
  keys.insert(keys.end(), {"_ts", "_warnings"});
  for (const std::string& key : fields) {
    if (std::ranges::count(keys, key) == 0)
      throw UsageError("--fields: " + quote(key) + " is not read" + suggest(key, keys));
  }
}

std::unique_ptr<RecordFormat> make_format(Console& console, const RegOptions& options,
                                          const std::vector<Task>& tasks) {
  const PrintOptions& print = options.print;
  if (print.format == PrintOptions::Format::json) return make_json_format(console, print.fields);
  if (print.format == PrintOptions::Format::text)
    return make_text_format(console, print.fields, print.unscaled, options.repeats());
  return make_csv_format(console, print.fields,
                         [keys = keys_of(tasks)](const Message*) { return keys; });
}

}  // namespace

Job::Job(Console& console, const Catalog& catalog, const Protocol& protocol,
         const RegOptions& options, std::vector<Dump> dumps)
    : console_(console),
      protocol_(protocol),
      options_(options),
      tables_(console, options.encode),
      dumps_(std::move(dumps)),
      nodes_(options.nodes.empty() ? std::vector{protocol.schema.node.usual} : options.nodes) {
  const RegisterFrames& frames = tables_.frames_of(protocol);
  for (const Node node : options.nodes) {
    if (!dumps_.empty() || !frames.is_broadcast(node)) check_node(protocol.schema, node);
  }
  const Words& arguments = options.arguments;
  const bool needs_names = arguments.empty() || !std::ranges::all_of(arguments, is_described);
  if (needs_names && frames.map().registers.empty()) {
    models_ = models_of(catalog, protocol);
    const bool cannot_ask = models_.empty() || frames.is_broadcast(nodes_[0]);
    if (cannot_ask && dumps_.empty()) throw UsageError(without_names_text(catalog, protocol));
  }
  if (dumps_.empty()) {
    check_with_any_table([this](const Protocol& table) { check_arguments(table); });
    return;
  }
  deliveries_ = address_dumps(dumps_, protocol.schema, options.nodes);
  for (const Delivery& delivery : deliveries_) {
    check_with_any_table([&](const Protocol& table) {
      plan_restoration(tables_, {delivery.node, &tables_.frames_of(table)}, *delivery.dump);
    });
  }
}

/// Before the models are known, it is enough that one of them would do.
void Job::check_with_any_table(const std::function<void(const Protocol&)>& check) const {
  if (models_.empty()) return check(protocol_);
  std::exception_ptr likeliest;
  for (const Protocol* model : models_) {
    try {
      return check(*model);
    } catch (const JobFailure&) {
      likeliest = std::current_exception();  // this model at least has the names
    } catch (const UsageError&) {
      if (!likeliest) likeliest = std::current_exception();
    }
  }
  std::rethrow_exception(likeliest);
}

void Job::check_arguments(const Protocol& table) {
  for (const Node node : nodes_) {
    const Task task = tables_.task_for({node, &tables_.frames_of(table)}, options_.arguments);
    check_task(task, options_);
    check_fields(task, options_.print.fields);
  }
}

const Protocol& Job::identify_model(Client& client, Node node) {
  const Device unknown{node, &tables_.frames_of(protocol_)};
  const Identity identity = identify(models_, [&](const Protocol& model, const Register& one) {
    const Outcome outcome = client.read({node, &tables_.frames_of(model)}, one);
    if (!outcome.is_answered) throw failure_of(unknown, outcome, "a read of its model");
    return outcome.data;
  });
  if (identity.model != nullptr) return *identity.model;
  Words names;
  for (const Protocol* model : models_) names.push_back(model->name());
  throw JobFailure(
      Status::rejected,
      fmt::format("{} is an unknown model{}; if it has the registers of {}, name that "
                  "with -p, or else write them as SPACE:ADDRESS:TYPE",
                  unknown.name(), identity.evidence.empty() ? "" : ", with " + identity.evidence,
                  list_of(names)));
}

/// If it `may_be_missing`, a failure is only reported.
std::optional<Device> Job::find_device(Client& client, Node node, bool may_be_missing) {
  try {
    return Device{node,
                  &tables_.frames_of(models_.empty() ? protocol_ : identify_model(client, node))};
  } catch (const JobFailure& failure) {
    if (!may_be_missing) throw;
    console_.report(failure.status, failure.what());
    return std::nullopt;
  }
}

void Job::restore_all(Client& client) {
  std::vector<Restoration> restorations;
  for (const Delivery& delivery : deliveries_) {
    if (const std::optional<Device> device = find_device(client, delivery.node, false))
      restorations.push_back(plan_restoration(tables_, *device, *delivery.dump));
  }
  for (Restoration& restoration : restorations) restore(client, std::move(restoration));
}

std::vector<Task> Job::make_tasks(Client& client) {
  const bool only_reads = std::ranges::none_of(
      options_.arguments, [](const std::string& argument) { return contains(argument, "="); });
  std::vector<Task> tasks;
  for (const Node node : nodes_) {
    if (const std::optional<Device> device = find_device(client, node, only_reads))
      tasks.push_back(tables_.task_for(*device, options_.arguments));
  }
  return tasks;
}

void Job::write(Client& client, std::vector<Task>& tasks) {
  try {
    write_all(client, tasks);
  } catch (const JobFailure&) {
    if (!options_.sender.no_stop) try_to_learn_modes(client, tasks);
    throw;
  } catch (const CutShort&) {
    if (!options_.repeats() || !tasks[0].reads.empty())
      console_.report(Status::rejected, "it was cut short, so some values may not be written");
    throw;
  }
}

void Job::repeat(LinkBus& bus, const std::function<void()>& round) const {
  Pacer pacer({options_.interval});
  for (std::uint64_t done = 0; done != options_.sender.repeat; ++done) {
    bus.wait_until(pacer.due({}));
    pacer.sent({}, Clock::now());
    round();
  }
}

void Job::read(Client& client, LinkBus& bus, const std::vector<Task>& tasks) {
  std::uint64_t rounds = 0;
  std::unique_ptr<RecordFormat> format = make_format(console_, options_, tasks);
  if (options_.watch) {
    auto view = std::make_unique<WatchView>(console_, options_.endpoint.text, options_.print,
                                            [&] { return count_of(rounds, "reading"); });
    bus.show(view.get());
    format = std::move(view);
  }
  const bool has_time = options_.repeats() || std::ranges::count(options_.print.fields, "_ts") != 0;
  Reader reader(client, tasks, options_.print.unscaled);
  repeat(bus, [&] {
    ++rounds;
    reader.read_once(Clock::now(), [&](Record& record) {
      if (has_time) record.add(Value::of_number("_ts", unix_time_us(), 6));
      record.add_warnings();
      format->write(record);
    });
  });
}

void Job::run(LinkBus& bus) {
  Client client(bus, console_, options_.retries);
  if (!dumps_.empty()) return restore_all(client);
  std::vector<Task> tasks = make_tasks(client);
  if (tasks.empty()) return;
  const SenderOptions& sender = options_.sender;
  const bool lasts = options_.repeats() || sender.keep_going_for || sender.duration;
  for (const Task& task : tasks) {
    if (lasts && !sender.no_stop) learn_modes(client, task);
  }
  if (tasks[0].reads.empty()) return repeat(bus, [&] { write(client, tasks); });
  write(client, tasks);
  read(client, bus, tasks);
}

}  // namespace rover
