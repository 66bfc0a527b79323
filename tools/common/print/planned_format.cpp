#include "common/print/planned_format.hpp"

#include "core/digits.hpp"
#include "core/fast_paths.hpp"

namespace rover {

void PlannedFormat::Plan::add_value(const Record& record, const Value& member,
                                    const FieldInfo* field) {
  if (steps_.empty()) head_size_ = tail_at_ = text_.size();
  Step& step = steps_.emplace_back();
  step.lead_at = static_cast<std::uint32_t>(std::exchange(tail_at_, text_.size()));
  step.lead_size = static_cast<std::uint32_t>(text_.size() - step.lead_at);
  step.member = static_cast<std::uint32_t>(&member - record.values.items.data());
  step.is_plain =
      text_.copy(step.lead_block.data(), step.lead_block.size(), step.lead_at) == step.lead_size &&
      field == nullptr && uses_fast_paths;
  step.field = field;
}

/// The hot loop, which calls nothing. Returns the first step that it cannot write.
[[gnu::noinline]] const PlannedFormat::Plan::Step* PlannedFormat::Plan::write_plain_steps(
    const Step* step, const Step* end, const Value* members, char*& out) {
  char* at = out;
  for (; step != end && step->is_plain; ++step) {
    const Value& value = members[step->member];
    char* value_end = at + step->lead_size;
    std::memcpy(at, step->lead_block.data(), step->lead_block.size());
    if (value.decimal && value.text.empty()) [[likely]] {
      value_end = write_short_decimal(value_end, *value.decimal);
      if (value_end == nullptr) break;
    } else if (value.kind == Value::Kind::boolean) {
      std::memcpy(value_end, value.text.data(), 4);
      value_end += value.text.size();
      value_end[-1] = 'e';  // true and false both end so
    } else {
      break;
    }
    at = value_end;
  }
  out = at;
  return step;
}

std::vector<const Value*> PlannedFormat::pick(const Record& record, const Words& keys) {
  std::vector<const Value*> members;
  for (const std::string& key : keys) {
    if (const Value* member = record.values.find(key)) members.push_back(member);
  }
  return members;
}

const PlannedFormat::Plan& PlannedFormat::plan_for(const Record& record) {
  const Values& members = record.values.items;
  const std::size_t serial = record.message != nullptr ? record.message->serial() : 0;
  if (serial >= plans_.size()) plans_.resize(serial + 1);
  auto first_note = members.end();
  while (first_note != members.begin() && first_note[-1].key.starts_with('_')) --first_note;
  const std::span notes(first_note, members.end());
  const auto fits = [&](const Plan& plan) {
    return plan.shape_ == record.shape &&
           std::ranges::equal(plan.notes_, notes, [](std::string_view key, const Value& note) {
             return same_key(key, note.key);
           });
  };
  const bool keys_vary = record.message != nullptr && record.message->rules().keys_vary;
  const bool is_reused = uses_fast_paths && !keys_vary;
  if (!is_reused) plans_[serial].clear();
  auto plan = std::ranges::find_if(plans_[serial], fits);
  if (plan == plans_[serial].end()) {
    constexpr std::ptrdiff_t most_plans = 64;  // shapes come from the wire, and may be countless
    if (std::ranges::distance(plans_[serial]) == most_plans) plans_[serial].clear();
    plan = plans_[serial].emplace_after(plans_[serial].before_begin());
    plan->shape_ = record.shape;
    for (const Value& note : notes) plan->notes_.emplace_back(note.key);
    make_plan(record, *plan);
  }
  last_message_ = record.message;
  last_shape_ = record.shape;
  last_size_ = notes.empty() && is_reused ? members.size() : 0;
  return *(last_plan_ = &*plan);
}

void PlannedFormat::write(const Record& record) {
  const bool is_like_last = record.message == last_message_ && record.shape == last_shape_ &&
                            record.values.items.size() == last_size_;
  const Plan& plan = is_like_last ? *last_plan_ : plan_for(record);
  if (!plan.refusal.empty()) return console_.error(plan.refusal);
  TextBuffer& out = console_.out.buffer();
  const Value* members = record.values.items.data();
  const char* text = plan.text_.data();
  const std::size_t room = plan.text_.size() + plan.steps_.size() * decimal_room;
  char* at = write_text(reserve(out, room), {text, plan.head_size_});
  const Plan::Step* step = plan.steps_.data();
  const Plan::Step* const end = step + plan.steps_.size();
  for (; (step = Plan::write_plain_steps(step, end, members, at)) != end; ++step) {
    commit(out, write_text(at, {text + step->lead_at, step->lead_size}));
    append_value(out, members[step->member], step->field);
    at = reserve(out, room);
  }
  commit(out, write_text(at, {text + plan.tail_at_, plan.text_.size() - plan.tail_at_}));
}

}  // namespace rover
