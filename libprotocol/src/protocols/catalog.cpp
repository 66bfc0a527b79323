#include "protocols/catalog.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "core/file.hpp"
#include "framing/layout_envelope.hpp"
#include "protocols/aero/protocol.hpp"
#include "protocols/builtin_layouts.hpp"
#include "protocols/coproc/protocol.hpp"
#include "protocols/layout_files.hpp"
#include "protocols/mavlink/protocol.hpp"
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
  const auto is_unknown = [](const Message* message) {
    return message->info().precedence == MessageSchema::Precedence::unknown;
  };
  if (std::all_of(messages.begin(), others, is_unknown)) return {};
  Messages removed(others, messages.end());
  messages.erase(others, messages.end());
  return removed;
}

void apply_filter(const std::string& prefix, const DirectionFilter& filter,
                  MessageSet::Part& part) {
  for (const Message* message : remove_other_direction(part.messages, filter.direction)) {
    if (message->info().marking != Marking::none)
      (filter.is_two_way ? part.passed_over : part.fallbacks).push_back(message);
  }
  for (const auto& message : part.protocol->messages) {
    const bool stands_out = std::ranges::all_of(
        part.messages, [&](const Message* own) { return is_surely_not(message.get(), own); });
    if (filter.passes_over && (message->info().marking >= *filter.passes_over || stands_out) &&
        !is_selected_by(message->name(), prefix))
      part.passed_over.push_back(message.get());
  }
}

/// The layout that a built-in one extends, or empty. The text spares reading every layout.
std::string_view base_in(std::string_view builtin_text) {
  constexpr std::string_view key = "\nextends = \"";
  const std::size_t at = builtin_text.find(key);
  if (at == builtin_text.npos) return {};
  const std::string_view rest = builtin_text.substr(at + key.size());
  return rest.substr(0, rest.find('"'));
}

std::shared_ptr<const LayoutSource> builtin_source(std::string_view name) {
  if (name.empty()) return nullptr;
  const std::string_view text =
      std::ranges::find(builtin_layouts(), name, &BuiltinLayout::name)->text;
  return std::make_shared<const LayoutSource>(
      LayoutSource{std::string(text), fmt::format("{}.toml", name), builtin_source(base_in(text))});
}

/// A built-in layout extends a built-in one, even if a file has replaced that.
ProtocolSchema read_builtin(const BuiltinLayout& layout) {
  const auto find_base = [](const std::string& name, std::string& /*why*/) {
    return builtin_source(name);
  };
  return read_layout_file(
      layout.text, std::string(layout.name) + ".toml", [](std::string_view) { return false; },
      find_base);
}

}  // namespace

const Protocol& Catalog::Entry::get() const {
  if (!protocol) protocol = std::make_unique<Protocol>(make());
  return *protocol;
}

Catalog::Catalog(std::string_view checksum) {
  for (const BuiltinLayout& layout : builtin_layouts()) {
    Entry& entry = entries_[std::string(layout.name)];
    entry.source = layout.kind == BuiltinLayout::Kind::rover ? Source::rover : Source::device;
    entry.is_model = layout.kind == BuiltinLayout::Kind::model;
    entry.builtin_text = layout.text;
    entry.make = [&layout] {
      if (mavlink::is_dialect(layout.text, "")) return mavlink::make_builtin_protocol(layout.text);
      return make_layout_protocol(read_builtin(layout));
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
  const auto find_base = [this](const std::string& name, std::string& why) {
    const auto entry = entries_.find(name);
    why = entry == entries_.end() ? "no protocol " + quote(name) +
                                        suggest(name, device_names(true), "load its file too")
                                  : name + " has no layout file";
    return entry == entries_.end() ? nullptr : entry->second.get().schema.source;
  };
  Protocol protocol =
      mavlink::is_dialect(text, path)
          ? mavlink::make_protocol(std::string(text), path, mavlink::read_included_file)
          : make_layout_protocol(read_layout_file(text, path, is_known, find_base));
  std::string name = protocol.name();
  entries_[name].source = Source::loaded;
  entries_[name].is_model = false;
  entries_[name].protocol = std::make_unique<Protocol>(std::move(protocol));
  return name;
}

std::string Catalog::load_file(const std::string& path) {
  return load_text(read_whole_layout(path), path);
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
  for (const auto& [path, text] : read_bases_first(paths)) {
    const auto [earlier, is_new] = loaded.emplace(load_text(text, path), path);
    if (is_new || earlier->second == path) continue;
    throw LayoutError(
        fmt::format("{}:1: {} is defined by {} too", path, earlier->first, earlier->second));
  }
  only_loaded_ = loaded.size() == 1 ? loaded.begin()->first : "";
}

const Protocol* Catalog::protocol_of(std::string_view name) const {
  const auto found = entries_.find(name.substr(0, name.find_first_of(".,")));
  return found == entries_.end() ? nullptr : &found->second.get();
}

std::vector<const Protocol*> Catalog::protocols_of(std::string_view names) const {
  std::vector<const Protocol*> protocols;
  for (const std::string_view name : split(names, ',')) {
    const Protocol* protocol = protocol_of(name);
    if (protocol != nullptr && std::ranges::count(protocols, protocol) == 0)
      protocols.push_back(protocol);
  }
  return protocols;
}

std::vector<std::string> Catalog::device_names(bool with_models) const {
  std::vector<std::string> names;
  for (const auto& [name, entry] : entries_) {
    if (entry.source != Source::rover && (with_models || !entry.is_model)) names.push_back(name);
  }
  return names;
}

std::vector<const Protocol*> Catalog::variants_of(const Protocol& protocol) const {
  const std::string& family = protocol.schema.base.empty() ? protocol.name() : protocol.schema.base;
  std::vector<const Protocol*> variants;
  for (const auto& [name, entry] : entries_) {
    if (!entry.is_model && name != protocol.name() && (name == family || base_of(name) == family))
      variants.push_back(&entry.get());
  }
  return variants;
}

std::string_view Catalog::base_of(std::string_view name) const {
  const auto found = entries_.find(name);
  if (found == entries_.end()) return {};
  const Entry& entry = found->second;
  return entry.source == Source::loaded ? entry.get().schema.base : base_in(entry.builtin_text);
}

std::vector<const Protocol*> Catalog::descendants_of(const Protocol& protocol) const {
  std::vector<const Protocol*> found;
  for (const auto& [name, entry] : entries_) {
    std::string_view base = base_of(name);
    // A file may extend the layout that it replaces, so the names can form a circle.
    for (std::size_t step = 0; step < entries_.size() && !base.empty() && base != protocol.name();
         ++step)
      base = base_of(base);
    if (base == protocol.name() && name != protocol.name())
      found.insert(entry.source == Source::loaded ? found.begin() : found.end(), &entry.get());
  }
  return found;
}

bool Catalog::has_source(std::string_view name, Source source) const {
  const auto found = entries_.find(name.substr(0, name.find('.')));
  return found != entries_.end() && found->second.source == source;
}

const Message* Catalog::find(std::string_view name) const {
  const Protocol* protocol = protocol_of(name);
  return protocol != nullptr ? protocol->find(name) : nullptr;
}

Messages Catalog::matching(std::string_view prefix) const {
  if (const Message* exact = find(prefix)) return {exact};
  Messages messages;
  for (const bool devices : {false, true}) {
    for (const auto& [name, entry] : entries_) {
      if ((entry.source == Source::device) != devices) continue;
      if (prefix.empty() ? entry.is_model : !has_dotted_prefix(prefix, name)) continue;
      for (const auto& message : entry.get().messages) {
        if (prefix.empty() || has_dotted_prefix(message->name(), prefix))
          messages.push_back(message.get());
      }
    }
  }
  return messages;
}

Messages Catalog::select(std::string_view prefix) const {
  if (prefix.empty()) return matching("");
  Messages messages;
  for (const std::string_view one : split(prefix, ',')) {
    const Messages more = one.empty() ? Messages() : matching(one);
    if (more.empty()) throw UsageError(unknown(one));
    const Messages earlier = messages;
    std::ranges::copy_if(more, std::back_inserter(messages), [&](const Message* message) {
      return std::ranges::count(earlier, message) == 0;
    });
  }
  return messages;
}

/// Delimiters alone, or a short checksum around any payload, turn up in other protocols' bytes.
Messages Catalog::guessable() const {
  Messages messages;
  for (const auto& [name, entry] : entries_) {
    if (entry.source == Source::device) continue;
    for (const auto& message : entry.get().messages) {
      const MessageInfo& info = message->info();
      const bool is_wide_open =
          info.is_delimited || info.precedence == MessageSchema::Precedence::unknown;
      if (!info.is_line() && (!is_wide_open || is_beyond_chance(message.get())))
        messages.push_back(message.get());
    }
  }
  return messages;
}

std::vector<MessageSet::Part> Catalog::parts_for(const std::string& prefix) const {
  std::vector<MessageSet::Part> parts;
  for (const Message* message : prefix.empty() ? guessable() : select(prefix)) {
    const bool is_of_last =
        !parts.empty() && has_dotted_prefix(message->name(), parts.back().protocol->name());
    const Protocol* protocol = is_of_last ? parts.back().protocol : protocol_of(message->name());
    const auto known = std::ranges::find(parts, protocol, &MessageSet::Part::protocol);
    MessageSet::Part& part =
        known != parts.end() ? *known : parts.emplace_back(MessageSet::Part{protocol, {}});
    part.messages.push_back(message);
    const bool is_whole = prefix.empty() || is_selected_by(protocol->name(), prefix);
    if (is_whole && protocol->any_message) part.messages = {protocol->any_message.get()};
  }
  return parts;
}

/// One rover's bytes may be another's. Those of any other device are only ever its own.
MessageSet::Everything Catalog::hints_for(const std::string& prefix) const {
  std::vector<std::string> related;
  for (const Protocol* protocol : protocols_of(prefix)) {
    if (entries_.at(protocol->name()).source != Source::rover) related.push_back(protocol->name());
  }
  return [this, scope = fmt::to_string(fmt::join(related, ","))]() -> const MessageSet& {
    return selection(scope);
  };
}

const MessageSet& Catalog::selection(const std::string& prefix) const {
  if (const auto made = selections_.find(prefix); made != selections_.end()) return made->second;
  return selections_.try_emplace(prefix, prefix, parts_for(prefix), hints_for(prefix))
      .first->second;
}

const MessageSet& Catalog::guessing_with(const std::string& names) const {
  if (names.empty()) return selection("");
  std::vector<MessageSet::Part> parts = parts_for("");
  for (MessageSet::Part& part : parts_for(names)) {
    std::erase_if(part.messages, std::not_fn(is_beyond_chance));
    if (is_builtin_device(part.protocol->name()) && !part.messages.empty())
      parts.push_back(std::move(part));
  }
  return guessing_selections_.try_emplace(names, "", parts, hints_for("")).first->second;
}

const MessageSet& Catalog::selection(const std::string& prefix, DirectionFilter filter) const {
  if (prefix.empty()) return selection(prefix);
  const FilterKey key{prefix, filter.direction, filter.is_two_way, filter.passes_over};
  if (const auto made = filtered_selections_.find(key); made != filtered_selections_.end())
    return made->second;
  std::vector<MessageSet::Part> parts = parts_for(prefix);
  for (MessageSet::Part& part : parts) apply_filter(prefix, filter, part);
  return filtered_selections_.try_emplace(key, prefix, parts, hints_for(prefix)).first->second;
}

std::vector<std::string> Catalog::names(std::string_view typed) const {
  std::set<std::string> names;
  for (const auto& [protocol, entry] : entries_) {
    names.insert(protocol);
    if (entry.source == Source::device && !has_dotted_prefix(typed, protocol)) continue;
    for (const auto& message : entry.get().messages) {
      const std::string& name = message->name();
      for (std::size_t end = 0; end != name.npos;) {
        end = name.find('.', end + 1);
        names.insert(name.substr(0, end));
      }
    }
  }
  return {names.begin(), names.end()};
}

std::string Catalog::unknown(std::string_view name) const {
  if (const std::string whole = fmt::format("{}.{}", only_loaded_, name); find(whole) != nullptr)
    return fmt::format("unknown message {}; did you mean '{}'?", quote(name), whole);
  const Protocol* device = is_builtin_device(name) ? protocol_of(name) : nullptr;
  const std::string advice =
      device != nullptr ? fmt::format("rover-decode --list -p {} shows them all", device->name())
                        : "rover-decode --list shows them all";
  return "unknown message " + quote(name) + suggest(name, names(name), advice);
}

}  // namespace rover
