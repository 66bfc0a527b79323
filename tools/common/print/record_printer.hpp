#pragma once

#include <list>
#include <set>

#include "common/cli/console_sink.hpp"
#include "common/print/path_picker.hpp"
#include "common/print/record_format.hpp"
#include "exchange/losses.hpp"
#include "framing/message_set.hpp"
#include "protocols/catalog.hpp"
#include "registers/register_namer.hpp"

namespace rover {

inline const Words record_format_names{"json", "text", "csv", "explain"};

struct PrintOptions {
  /// `toml` is for --describe.
  enum class Format { json, text, csv, explain, toml };

  Format format = Format::json;
  Words fields;
  bool unscaled = false;
  bool with_request = false;  ///< replies have the key "_request"
  bool with_errors = false;   ///< each failure of a request prints a record
  bool are_replies = false;   ///< so -p names the requests, and not what is printed
  bool is_live = false;       ///< records come from a link, too fast for a line a field

  static Format default_format(const Console& console) {
    return console.out.is_terminal() ? Format::text : Format::json;
  }

  /// -o and --fields.
  void declare(CommandLine& command_line, const Console& console, bool with_toml = false);
  Option& declare_fields(CommandLine& command_line);
  void declare_unscaled(CommandLine& command_line);
};

/// Prints frames as records, and counts them.
class RecordPrinter final : public ConsoleSink {
 public:
  /// `selections` are what may be printed; null entries are raw bytes. Throws UsageError.
  RecordPrinter(Console& console, PrintOptions options, const Catalog& catalog,
                std::vector<const MessageSet*> selections);

  void frame(const Frame& frame, const Place& place) override;
  void raw(ByteView bytes, const Place& place) override;
  void fault(const Fault& fault) override;
  void skipped(ByteView bytes) override;
  void missed(std::uint64_t count) override { skipped_ += is_done() ? 0 : count; }

  /// Says once which variant of the protocol would read the skipped bytes. If no frame has come,
  /// it also tries changes to a loaded layout. Call it at the end too.
  void heard_only_junk() override;

  /// The protocols that an input without -p has turned out to be.
  void set_recognised(std::string names) { recognised_ = std::move(names); }

  /// Says, once for each message, that its frames are not printed.
  void pass_over(const Message& message, const Place& place);

  /// An input of nothing but other messages is an error: -p is probably wrong.
  void refuse_if_all_passed_over();

  /// A request that is not printed, so that the registers in its reply can be named.
  void follow_request(const Frame& request) {
    for (RegisterNamer& namer : namers_) namer.follow(request, {});
  }

  /// The group that records get as "_request" from now on. It must outlive them.
  void set_request(const Value* request) { request_ = request; }

  /// Its `fields` have each "[]" spelled out.
  const PrintOptions& options() const { return options_; }

  void replace_format(RecordFormat& format) { format_ = &format; }
  void restore_format() { format_ = own_format_.get(); }
  void stop_after(std::uint64_t frames) { limit_ = frames; }
  bool is_done() const { return frames_ >= limit_; }

  /// While more output than this is unread, records are dropped and counted.
  void drop_beyond(std::size_t backlog) { most_backlog_ = backlog; }

  /// "3 frames, 1 error, 15 bytes skipped"
  std::string summary() const;

  /// Follows the numbers that senders give their frames, printed or not, for report_summary().
  void count_losses() { losses_.emplace(); }

  /// Says `summary`, and then each sender's losses.
  void report_summary(const std::string& summary) const;

 private:
  Messages without_stand_ins(const Messages& messages) const;
  Messages selected_messages() const;
  Words keys_of(const Messages& messages) const;
  Words columns_for(const Message* first) const;
  void choose_fields();
  void note_empty_records(const Message& message);
  bool admit();
  bool print_quickly(const Frame& frame, const Place& place);
  void report_warnings(const Frame& frame, const Place& place, Warnings& warnings);
  Record& record_for(const Message& message);
  void add_request(Record& record) const;
  std::vector<const Protocol*> named_protocols() const;
  bool blames_variant(const Fault& fault);
  std::string variant_for(ByteView bytes) const;
  Frame nearest_to(const Fault& fault) const;
  void explain(const Message& message, ByteView bytes, ByteView request, const Place& place);

  PrintOptions options_;
  const Catalog& catalog_;
  std::vector<const MessageSet*> selections_;
  std::unique_ptr<RecordFormat> own_format_;
  RecordFormat* format_ = nullptr;
  std::optional<PathPicker> picker_;  ///< if --fields reaches inside a field
  std::optional<Losses> losses_;
  std::list<RegisterNamer> namers_;  ///< for each protocol that has registers
  bool wants_hex_;
  bool may_note_empty_records_ = false;
  std::vector<bool> has_some_field_;  ///< by the serial of a message, once that is known
  Palette palette_;
  std::array<Record, 64> records_;
  std::vector<std::uint8_t> record_numbers_;  ///< by the serial of a message; 0 until it has one
  std::size_t records_given_ = 0;
  const Value* request_ = nullptr;
  Messages passed_over_;
  std::string recognised_;
  Bytes junk_;  ///< the first bytes that were skipped
  std::size_t faults_ = 0;
  bool has_named_variant_ = false;
  bool has_advised_ = false;
  std::set<std::string, std::less<>> doubts_said_;
  std::uint64_t frames_ = 0;
  std::uint64_t skipped_ = 0;
  std::uint64_t dropped_ = 0;
  std::uint64_t limit_ = UINT64_MAX;
  std::size_t most_backlog_ = SIZE_MAX;
};

}  // namespace rover
