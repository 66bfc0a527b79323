#include "schema/extension.hpp"

namespace rover {
namespace {

/// A member's key, or the name of a message in the list.
std::string_view identity_of(const Spec& item) {
  const Spec* name = item.key.empty() ? item.find("name") : nullptr;
  return name != nullptr ? name->text : item.key;
}

/// How deep the base's parts are kept under a key of the file. With 0 it is replaced whole.
int levels_merged_in(std::string_view key) {
  if (key == "registers" || key == "spaces") return 2;
  for (const std::string_view part : {"types", "frames", "messages", "serial", "node", "scan"}) {
    if (key == part) return 1;
  }
  return 0;
}

/// Leaves the result in `own`.
void merge_items(Spec& base, Spec& own, int levels) {
  if (levels == 0 || own.kind != base.kind) return;
  std::vector<bool> is_replaced(base.items.size());
  for (Spec& item : own.items) {
    std::size_t index = 0;
    // A name that the file has twice stays twice, so that it is refused as usual.
    while (index < is_replaced.size() &&
           (is_replaced[index] || identity_of(base.items[index]) != identity_of(item)))
      ++index;
    if (index == is_replaced.size()) {
      base.items.push_back(std::move(item));
    } else {
      merge_items(base.items[index], item, levels - 1);
      base.items[index] = std::move(item);
      is_replaced[index] = true;
    }
  }
  own.items = std::move(base.items);
}

/// The base may name its messages in full, and they now have another protocol's name.
void drop_prefix(Spec& names, const std::string& prefix) {
  if (names.text.starts_with(prefix)) names.text.erase(0, prefix.size());
  for (Spec& item : names.items) {
    if (item.key.empty() || item.key == "message") drop_prefix(item, prefix);
  }
}

void drop_protocol_name(Spec& file) {
  const Spec* name = file.find("name");
  const auto messages = std::ranges::find(file.items, "messages", &Spec::key);
  if (name == nullptr || messages == file.items.end()) return;
  for (Spec& message : messages->items) {
    for (Spec& member : message.items) {
      const std::string& key = member.key;
      if (key == "reply" || key == "replaces" || key == "resets" || key == "stop_needs" ||
          (key == "stop" && member.kind == Spec::Kind::text))
        drop_prefix(member, name->text + '.');
    }
  }
}

}  // namespace

Spec extend(Spec base, Spec own) {
  drop_protocol_name(base);
  for (Spec& part : base.items) {
    const auto replacement = std::ranges::find(own.items, part.key, &Spec::key);
    if (replacement != own.items.end()) {
      merge_items(part, *replacement, levels_merged_in(part.key));
    } else if (part.key != "name" && part.key != "identify") {
      own.items.push_back(std::move(part));
    }
  }
  return own;
}

}  // namespace rover
