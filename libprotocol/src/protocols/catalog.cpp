#include "protocols/catalog.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "core/file.hpp"
#include "framing/layout_envelope.hpp"
#include "protocols/aero/protocol.hpp"
#include "protocols/builtin_layouts.hpp"
#include "protocols/coproc/protocol.hpp"
#include "rover/error.hpp"
#include "schema/toml/layout_file.hpp"

namespace rover {
namespace {

/// Returns those that it removed, which is none if it would be all.
Messages remove_other_direction(Messages& messages, Direction direction) {
  const auto fits = [direction](const Message* message) {
    const Direction own = message->info().conversation.direction;
    return own == direction || own == Direction::unknown || direction == Direction::unknown;
  };
  const auto others = std::stable_partition(messages.begin(), messages.end(), fits);
  if (others == messages.begin()) return {};
  Messages removed(others, messages.end());
  messages.erase(others, messages.end());
  return removed;
}

}  // namespace

const Protocol& Catalog::Entry::get() const {
  if (!protocol) protocol = std::make_unique<Protocol>(make());
  return *protocol;
}

Catalog::Catalog(std::string_view checksum) {
  for (const BuiltinLayout& layout : builtin_layouts()) {
    entries_[std::string(layout.name)].make = [&layout] {
      return make_layout_protocol(read_layout_file(layout.text, std::string(layout.name) + ".toml",
                                                   [](std::string_view) { return false; }));
    };
  }
  const auto& chosen = coproc::PacketChecksum::named(checksum);
  entries_["coproc"].make = [&chosen] { return coproc::make_protocol(chosen); };
  entries_["aero"].make = aero::make_protocol;
}

std::string Catalog::load_text(std::string_view text, const std::string& path) {
  const auto is_known = [this](std::string_view name) {
    return !name.empty() && !matching(name).empty();
  };
  ProtocolSchema schema = read_layout_file(text, path, is_known);
  std::string name = schema.name;
  entries_[name].protocol = std::make_unique<Protocol>(make_layout_protocol(std::move(schema)));
  return name;
}

std::string Catalog::load_file(const std::string& path) {
  return load_text(read_file(path, max_layout_file_size), path);
}

void Catalog::load_folders(std::string_view folders) {
  std::vector<std::string_view> list = split(folders, ':');
  std::ranges::reverse(list);
  for (const std::string_view folder : list) {
    if (!folder.empty()) load_folder(std::string(folder));
  }
}

void Catalog::load_folder(const std::string& folder) {
  std::error_code error;
  std::set<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (!hidden && entry.path().extension() == ".toml") paths.insert(entry.path());
  }
  if (error && error != std::errc::no_such_file_or_directory) {
    throw IoError(fmt::format("{}: {}", folder, error_text(error.value())));
  }
  load_files({paths.begin(), paths.end()});
}

void Catalog::load_files(const std::vector<std::string>& paths) {
  std::map<std::string, std::string> loaded;
  for (const std::string& path : paths) {
    const auto [earlier, is_new] = loaded.emplace(load_file(path), path);
    if (is_new || earlier->second == path) continue;
    throw LayoutError(
        fmt::format("{}:1: {} is defined by {} too", path, earlier->first, earlier->second));
  }
  only_loaded_ = loaded.size() == 1 ? loaded.begin()->first : "";
}

const Protocol* Catalog::protocol_of(std::string_view name) const {
  const auto found = entries_.find(name.substr(0, name.find('.')));
  return found == entries_.end() ? nullptr : &found->second.get();
}

const Message* Catalog::find(std::string_view name) const {
  const Protocol* protocol = protocol_of(name);
  return protocol != nullptr ? protocol->find(name) : nullptr;
}

Messages Catalog::matching(std::string_view prefix) const {
  if (const Message* exact = find(prefix)) return {exact};
  Messages messages;
  for (const auto& [name, entry] : entries_) {
    if (!prefix.empty() && !has_dotted_prefix(prefix, name)) continue;
    for (const auto& message : entry.get().messages) {
      if (prefix.empty() || has_dotted_prefix(message->name(), prefix))
        messages.push_back(message.get());
    }
  }
  return messages;
}

Messages Catalog::select(std::string_view prefix) const {
  Messages messages = matching(prefix);
  if (messages.empty()) throw UsageError(unknown(prefix));
  return messages;
}

std::vector<Selection::Part> Catalog::parts_for(const std::string& prefix) const {
  std::vector<Selection::Part> parts;
  for (const Message* message : select(prefix)) {
    const Protocol* protocol = protocol_of(message->name());
    if (parts.empty() || parts.back().protocol != protocol) parts.push_back({protocol, {}});
    parts.back().messages.push_back(message);
    const bool is_whole = prefix.empty() || prefix == protocol->name;
    if (is_whole && protocol->any_message) parts.back().messages = {protocol->any_message.get()};
  }
  return parts;
}

const Selection& Catalog::selection(const std::string& prefix) const {
  if (const auto made = selections_.find(prefix); made != selections_.end()) return made->second;
  const auto everything = [this]() -> const Selection& { return selection(""); };
  return selections_.try_emplace(prefix, prefix, parts_for(prefix), everything).first->second;
}

const Selection& Catalog::selection(const std::string& prefix, Hearing hearing) const {
  if (prefix.empty()) return selection(prefix);
  Selection::Part part = parts_for(prefix)[0];
  const Messages other_way = remove_other_direction(part.messages, hearing.direction);
  hearing.is_two_way = hearing.is_two_way && !other_way.empty();
  for (const Message* message : other_way) {
    if (message->info().marking != Marking::none)
      (hearing.is_two_way ? part.passed_over : part.fallbacks).push_back(message);
  }
  for (const auto& message : part.protocol->messages) {
    if (hearing.passes_over && message->info().marking >= *hearing.passes_over &&
        !has_dotted_prefix(message->name(), prefix))
      part.passed_over.push_back(message.get());
  }
  const auto everything = [this]() -> const Selection& { return selection(""); };
  return heard_selections_
      .try_emplace({prefix, hearing.direction, hearing.is_two_way, hearing.passes_over}, prefix,
                   std::vector{part}, everything)
      .first->second;
}

std::vector<std::string> Catalog::names() const {
  std::set<std::string> names;
  for (const Message* message : matching("")) {
    const std::string& name = message->name();
    for (std::size_t end = 0; end != name.npos;) {
      end = name.find('.', end + 1);
      names.insert(name.substr(0, end));
    }
  }
  return {names.begin(), names.end()};
}

std::string Catalog::unknown(std::string_view name) const {
  return "unknown message " + quote(name) + suggest(name, names(), "--list shows them all");
}

}  // namespace rover
