#include "common/print/flowing_record.hpp"

#include "core/unicode.hpp"

namespace rover {

FlowingRecord::Slot& FlowingRecord::slot_for(const Message& message, std::size_t index,
                                             std::string_view key) {
  if (message.serial() >= slots_.size()) slots_.resize(message.serial() + 1);
  std::vector<Slot>& slots = slots_[message.serial()];
  if (index >= slots.size()) slots.resize(index + 1);
  if (slots[index].lead.empty() || slots[index].key != key) {
    slots[index] = {std::string(key), terminal_safe(key) + '=',
                    unscaled_ ? nullptr : field_to_show(message.info(), key)};
  }
  return slots[index];
}

void FlowingRecord::write(TextBuffer& out, const Message& message,
                          const std::vector<const Value*>& members, std::size_t used,
                          std::optional<std::size_t> width) {
  constexpr std::size_t space = 2;
  constexpr std::size_t most_padding = 8;
  std::size_t padding = 0;
  TextBuffer pair;
  for (std::size_t index = 0; index < members.size(); ++index) {
    Slot& slot = slot_for(message, index, members[index]->key);
    pair.clear();
    append(pair, slot.lead);
    append_shown(pair, *members[index], slot.field);
    if (!width) {
      append(out, "  ");
      append(out, view(pair));
      continue;
    }
    const std::size_t room = *width - std::min(*width, space);
    const std::size_t own = display_width(view(pair));
    slot.widest = std::clamp(slot.widest, own, own + most_padding);
    if (used + slot.widest > room) {
      out.push_back('\n');
      used = padding = 0;
    }
    fmt::format_to(fmt::appender(out), "{:{}}{}", "", padding + space,
                   fmt::join(fold(view(pair), room), "\n  "));
    used += space + slot.widest;
    padding = slot.widest - own;
  }
  out.push_back('\n');
}

}  // namespace rover
