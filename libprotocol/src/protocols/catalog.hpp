#pragma once

#include <functional>
#include <map>

#include "framing/message_set.hpp"

namespace rover {

/// How the bytes that a selection is to read were heard.
struct DirectionFilter {
  Direction direction = Direction::unknown;

  /// The direction is certain. Otherwise it is only where we listen, and a bus carries both, so
  /// the other direction's messages are read too, if they are marked.
  bool is_two_way = false;

  /// The protocol's other messages with at least this marking are passed over, and no error.
  std::optional<Marking> passes_over = Marking::checksum;
};

/// Every protocol that a run knows. A built-in one is only read when it is asked for.
/// Load layout files before looking anything up: loading may replace a protocol.
class Catalog {
 public:
  /// `checksum` is for the protocols whose own is not known for sure. Throws UsageError.
  explicit Catalog(std::string_view checksum = "sum8");
  Catalog(Catalog&& other) noexcept
      : entries_(std::move(other.entries_)), only_loaded_(std::move(other.only_loaded_)) {}

  /// These replace a protocol of the same name, and return the name. They throw LayoutError,
  /// or IoError.
  std::string load_text(std::string_view text, const std::string& path);
  std::string load_file(const std::string& path);

  /// Also refuses two files that define one protocol.
  void load_files(const std::vector<std::string>& paths);

  /// Loads the *.toml files of folders separated by ':'. As with PATH, earlier folders win.
  void load_folders(std::string_view folders);

  /// The protocol of the last load_files(), if that was one file; or else empty.
  std::string_view only_loaded() const { return only_loaded_; }

  /// selection(), or null for an empty name.
  const MessageSet* selection_if_named(const std::string& name) const {
    return name.empty() ? nullptr : &selection(name);
  }

  /// The protocol that a message name or prefix lies in, or null. Of several, the first's.
  const Protocol* protocol_of(std::string_view name) const;

  /// Those of each name in "ubx,nmea".
  std::vector<const Protocol*> protocols_of(std::string_view names) const;

  /// The protocols that are not the five rovers', whether built in or loaded. None is read for it.
  /// A built-in model has the frames of another device, and so is usually left out.
  std::vector<std::string> device_names(bool with_models = false) const;

  /// The other protocols that have the same messages in other frames: the one that it extends, and
  /// those that extend either.
  std::vector<const Protocol*> variants_of(const Protocol& protocol) const;

  /// Those that extend it, directly or not. The loaded ones are first.
  std::vector<const Protocol*> descendants_of(const Protocol& protocol) const;

  /// Whether the protocol of this name came from a file.
  bool is_loaded(std::string_view name) const { return has_source(name, Source::loaded); }

  /// Whether this is a built-in device's protocol, or one of its messages.
  bool is_builtin_device(std::string_view name) const { return has_source(name, Source::device); }

  /// The message with exactly this name, or null.
  const Message* find(std::string_view name) const;

  /// The messages that a name or dotted prefix selects, or several between commas; all for an
  /// empty one. Throws UsageError.
  Messages select(std::string_view prefix) const;

  /// The same for reading frames, with a protocol's any_message where that is selected whole.
  /// An empty prefix guesses among the rovers and the loaded messages that any frame can show.
  const MessageSet& selection(const std::string& prefix) const;

  /// Guesses as an empty prefix does, and also among those messages of the devices `names` whose
  /// frames are beyond chance.
  const MessageSet& guessing_with(const std::string& names) const;

  /// The same as selection(), for the messages that go in one direction, unless none of them does.
  const MessageSet& selection(const std::string& prefix, DirectionFilter filter) const;

  /// Every message name and dotted prefix, but of a built-in device only its own name, unless
  /// `typed` lies in it.
  std::vector<std::string> names(std::string_view typed) const;

  /// "unknown message 'x'; did you mean 'y'?"
  std::string unknown(std::string_view name) const;

 private:
  enum class Source { rover, device, loaded };

  struct Entry {
    Source source = Source::rover;
    bool is_model = false;
    std::function<Protocol()> make;
    std::string_view builtin_text;
    mutable std::unique_ptr<Protocol> protocol;

    const Protocol& get() const;
  };

  void load_folder(const std::string& folder);
  std::vector<MessageSet::Part> parts_for(const std::string& prefix) const;
  Messages matching(std::string_view prefix) const;
  Messages guessable() const;
  std::string_view base_of(std::string_view name) const;
  bool has_source(std::string_view name, Source source) const;
  MessageSet::Everything hints_for(const std::string& prefix) const;

  std::map<std::string, Entry, std::less<>> entries_;
  std::string only_loaded_;
  // Each is made when it is first asked for.
  mutable std::map<std::string, MessageSet> selections_;
  mutable std::map<std::string, MessageSet> guessing_selections_;
  using FilterKey = std::tuple<std::string, Direction, bool, std::optional<Marking>>;
  mutable std::map<FilterKey, MessageSet> filtered_selections_;
};

}  // namespace rover
