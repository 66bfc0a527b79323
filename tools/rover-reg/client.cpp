#include "rover-reg/client.hpp"

#include "exchange/rules.hpp"

namespace rover {
namespace {

/// A flag that is set is its name and description. Any other value is "error=access".
std::string reported_text(const Message& message, const Value& value) {
  if (value.kind != Value::Kind::boolean) return fmt::format("{}={}", value.key, value.spelling());
  const FieldInfo* field = find_field(message.info(), value.key);
  return field == nullptr || field->notes.empty() ? std::string(value.key)
                                                  : fmt::format("{} ({})", value.key, field->notes);
}

/// Fills in the error and the warnings. A flag that is set, such as an alert, is always reported.
void read_report(const BusReply& reply, const Record& unscaled, Outcome& outcome) {
  const Message& message = *reply.message;
  const FieldRules& ok = message.info().conversation.ok;
  const auto is_set_flag = [](const Field& field, const Value& value) {
    return field.type == FieldType::boolean && field.name == value.key && value.spelling() == "1";
  };
  const bool has_flag = std::ranges::any_of(message.layouts()[0].fields, [&](const Field& field) {
    return field.in_record() && is_set_flag(field, unscaled.values[field.name]);
  });
  if (!reply.is_refusal && !has_flag) return;

  Record shown;
  message.decode(reply.frame, false, shown);
  std::vector<std::string> errors;
  outcome.is_only_flagged = reply.is_refusal;
  for (const Value& value : shown.values.items) {
    const auto rule = std::ranges::find(ok, value.key, &FieldValues::field);
    const bool is_flag = value.kind == Value::Kind::boolean;
    if (rule != ok.end() && !obeys(unscaled.values, {*rule})) {
      errors.push_back(reported_text(message, value));
      outcome.is_only_flagged = outcome.is_only_flagged && is_flag;
    } else if (is_flag && value.text == "true" && rule == ok.end()) {
      outcome.warnings.push_back("it reports " + reported_text(message, value));
    }
  }
  outcome.error = list_of(errors, "and");
}

std::string silence_text(const BusReplies& replies) {
  return fmt::format("within {}{}", duration_text(replies.waited),
                     replies.had_damage ? "; only damaged bytes came, so the speed may be wrong, "
                                          "or two devices may have that address"
                                        : "");
}

RegisterRequest required(std::optional<RegisterRequest> request, const RegisterFrames& frames,
                         const Transfer& transfer) {
  if (request) return std::move(*request);
  throw JobFailure(Status::rejected,
                   fmt::format("{} has no request for address {} of node {}",
                               frames.protocol().name(), transfer.address, transfer.node));
}

}  // namespace

/// A late reply to the very same request is as good as its own.
bool Client::is_harmless_doubt(const RegisterRequest& request, const Transfer& asked,
                               const BusReply& reply, bool names_sender) const {
  if (reply.frame == request.frame) return trusts_copies();
  const auto own = unanswered_.find(asked.node);
  return !bus.is_shared() && own != unanswered_.end() &&
         (names_sender || unanswered_.size() == 1) &&
         own->second ==
             std::set<Subject>{{request.is_write, asked.space, asked.address, asked.count}};
}

std::vector<Outcome> Client::ask(const RegisterFrames& frames, const RegisterRequest& request,
                                 Bus::Silence silence) {
  const BusReplies replies = bus.ask(request, silence);
  const std::vector<Transfer>& transfers = request.transfers;
  std::vector<Outcome> outcomes(transfers.size());
  Record record;
  for (const BusReply& reply : replies.frames) {
    reply.message->decode(reply.frame, true, record);
    const Node sender =
        record.values[frames.protocol().schema.node.field].whole().value_or(only_node);
    const auto asked = transfers.size() == 1
                           ? transfers.begin()
                           : std::ranges::find(transfers, sender, &Transfer::node);
    if (asked == transfers.end()) continue;
    Outcome& outcome = outcomes[static_cast<std::size_t>(asked - transfers.begin())];
    outcome.is_answered = true;
    read_report(reply, record, outcome);
    has_read_ = has_read_ || !request.is_write;
    if (reply.doubt.empty()) unanswered_.erase(asked->node);
    if (!is_harmless_doubt(request, *asked, reply, sender != only_node))
      outcome.doubt = reply.doubt;
    if (request.is_write || (reply.is_refusal && !outcome.is_only_flagged)) continue;
    outcome.data = frames.data_in_reply(*request.access, *asked, reply.frame);
    if (outcome.data && reply.is_refusal) outcome.warnings.push_back("it reports " + outcome.error);
    if (!outcome.data && outcome.error.empty()) outcome.error = "a reply without the data";
  }
  for (std::size_t index = 0; index < transfers.size(); ++index) {
    Outcome& outcome = outcomes[index];
    const Transfer& asked = transfers[index];
    if (outcome.is_answered) continue;
    outcome.expects_answer = !request.is_to_all && !request.message->info().reply.empty();
    outcome.had_damage = replies.had_damage;
    outcome.silence = silence_text(replies);
    if (outcome.expects_answer && silence == Bus::Silence::is_failure)
      unanswered_[asked.node].emplace(request.is_write, asked.space, asked.address, asked.count);
  }
  return outcomes;
}

Outcome Client::ask_alone(const RegisterFrames& frames, const RegisterRequest& request,
                          Bus::Silence silence) {
  int doubts_left = 8;
  std::uint64_t retries_left = silence == Bus::Silence::is_failure ? retries_ : 0;
  while (true) {
    Outcome outcome = ask(frames, request, silence)[0];
    if (!outcome.is_answered && outcome.expects_answer && retries_left-- != 0) continue;
    if (outcome.doubt.empty() || request.is_write) return outcome;
    if (doubts_left-- == 0)
      return {.had_damage = true, .silence = "that is surely its own: " + outcome.doubt};
  }
}

std::vector<Outcome> Client::read(const RegisterFrames& frames,
                                  const std::vector<Transfer>& transfers) {
  const auto together = transfers.size() > 1 ? frames.make_read(transfers) : std::nullopt;
  std::vector<Outcome> outcomes = together ? ask(frames, *together, Bus::Silence::is_failure)
                                           : std::vector<Outcome>(transfers.size());
  // A servo waits for the reply of the one before it, so one that is missing silences the rest.
  for (std::size_t index = 0; index < transfers.size(); ++index) {
    if (outcomes[index].is_answered && outcomes[index].doubt.empty()) continue;
    const Transfer& alone = transfers[index];
    outcomes[index] = ask_alone(frames, required(frames.make_read({alone}), frames, alone),
                                Bus::Silence::is_failure);
  }
  return outcomes;
}

Outcome Client::read(const Device& device, const Register& one, Bus::Silence silence) {
  const Transfer transfer = device.transfer_for(one);
  const RegisterFrames& frames = *device.frames;
  Outcome outcome =
      ask_alone(frames, required(frames.make_read({transfer}), frames, transfer), silence);
  if (outcome.data) bus.learn(device.node, one, *outcome.data);
  return outcome;
}

Bytes Client::value_of(const Device& device, const Register& one) {
  Outcome outcome = read(device, one);
  if (!outcome.data) throw failure_of(device, outcome, "a read of " + one.name);
  return std::move(*outcome.data);
}

bool Client::has(const Device& device, const RegisterSettings& settings) {
  return std::ranges::all_of(settings, [&](const RegisterSetting& setting) {
    const Bytes bytes = value_of(device, *device.map().find(setting.name));
    return std::ranges::count(setting.allowed, bytes) != 0;
  });
}

Outcome Client::write(const Device& device, const Transfer& transfer, Bus::Silence silence,
                      const RegisterAccess* only_with) {
  const RegisterFrames& frames = *device.frames;
  return ask_alone(frames, required(frames.make_write({transfer}, only_with), frames, transfer),
                   silence);
}

JobFailure failure_of(const Device& device, const Outcome& outcome, const std::string& what) {
  if (outcome.is_answered)
    return {Status::rejected, fmt::format("{} refused {}: {}", device.name(), what, outcome.error)};
  return {Status::no_reply,
          fmt::format("no reply from {} to {} {}", device.name(), what, outcome.silence)};
}

}  // namespace rover
