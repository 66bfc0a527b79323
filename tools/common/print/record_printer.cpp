#include "common/print/record_printer.hpp"

#include "capture/recording.hpp"
#include "common/print/explain.hpp"
#include "common/print/field_choice.hpp"
#include "common/print/screen.hpp"
#include "core/unicode.hpp"
#include "framing/nearest_miss.hpp"
#include "recognition/mistakes.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

constexpr std::size_t enough_junk = 2048;

using Format = PrintOptions::Format;

}  // namespace

void PrintOptions::declare(CommandLine& command_line, const Console& console, bool with_toml) {
  format = default_format(console);
  Words formats = record_format_names;
  if (with_toml) formats.emplace_back("toml");
  command_line.choice("-o,--output", "FORMAT", "json, text (default on a terminal), csv or explain",
                      format, formats);
  declare_fields(command_line);
}

Option& PrintOptions::declare_fields(CommandLine& command_line) {
  Option& option = command_line.value("--fields", "A,B",
                                      "print only these keys, paths such as a[0].x, or MESSAGE.KEY",
                                      [this](const std::string& list) {
                                        for (const std::string_view key : split(list, ','))
                                          fields.emplace_back(trim(key));
                                      });
  option.completes = Completes::field_list;
  return option;
}

void PrintOptions::declare_unscaled(CommandLine& command_line) {
  command_line.flag("-u,--unscaled", "records hold wire integers", unscaled);
}

RecordPrinter::RecordPrinter(Console& console, PrintOptions options, const Catalog& catalog,
                             std::vector<const MessageSet*> selections)
    : ConsoleSink(console),
      options_(std::move(options)),
      catalog_(catalog),
      selections_(std::move(selections)),
      wants_hex_(std::ranges::count(options_.fields, "_hex") != 0),
      palette_(console.out.shows_colour()) {
  for (const Protocol* protocol : named_protocols()) {
    const RegisterMap* map = protocol->schema.registers.get();
    if (map != nullptr && !map->registers.empty()) namers_.emplace_back(*protocol);
  }
  const Words& fields = options_.fields;
  if (!fields.empty()) choose_fields();
  if (options_.format == Format::csv) {
    own_format_ = make_csv_format(console, fields,
                                  [this](const Message* first) { return columns_for(first); });
  } else if (options_.format != Format::json) {
    own_format_ = make_text_format(console, fields, options_.unscaled, options_.is_live);
  } else {
    own_format_ = make_json_format(console, fields);
  }
  format_ = own_format_.get();
}

/// A stand-in has no fields, so the messages that it stands for take its place.
Messages RecordPrinter::without_stand_ins(const Messages& messages) const {
  Messages named;
  for (const Message* message : messages)
    std::ranges::copy(catalog_.select(message->name()), std::back_inserter(named));
  return named;
}

Words RecordPrinter::keys_of(const Messages& messages) const {
  Words keys;
  for (const Message* message : without_stand_ins(messages)) {
    for (const std::string& key : message->keys()) {
      if (std::ranges::count(keys, key) == 0) keys.push_back(key);
    }
  }
  return keys;
}

Messages RecordPrinter::selected_messages() const {
  Messages messages;
  for (const MessageSet* selection : selections_) {
    if (selection != nullptr)
      std::ranges::copy(selection->messages(), std::back_inserter(messages));
  }
  return messages;
}

Words RecordPrinter::columns_for(const Message* first) const {
  const bool guessed =
      first != nullptr && selections_[0] != nullptr && selections_[0]->is_guessing();
  Words keys = keys_of(selected_messages());
  if (guessed && !recognised_.empty()) {
    keys = keys_of(catalog_.select(recognised_));
  } else if (guessed && first->info().marking == Marking::none) {
    keys = keys_of({first});
  } else if (guessed) {
    keys = keys_of(catalog_.select(catalog_.protocol_of(first->name())->name()));
  }
  if (!keys.empty() || first != nullptr) keys.insert(keys.begin(), "message");
  if (!namers_.empty()) keys.emplace_back("_registers");
  if (std::ranges::count(selections_, nullptr) != 0)
    keys.insert(keys.end(), {"_ts", "_dir", "_hex"});
  return keys;
}

void RecordPrinter::choose_fields() {
  if (options_.format == Format::explain) throw UsageError("--fields does not go with -o explain");
  Messages messages = without_stand_ins(selected_messages());
  Words known = keys_of(messages);
  const auto is_known = [&](const std::string& key) {
    return !is_frame_field(key) || std::ranges::count(known, key) != 0;
  };
  // Without -p the input may be any device's, but reading them all takes time.
  if (selections_[0] != nullptr && selections_[0]->is_guessing() &&
      !std::ranges::all_of(options_.fields, is_known)) {
    messages = catalog_.select("");
    known = keys_of(messages);
  }
  known.insert(known.end(), {"message", "_ts", "_dir", "_peer", "_hex", "_warnings"});
  for (const Message* message : messages) {
    for (const std::string& key : message->rules().note_keys) {
      if (std::ranges::count(known, key) == 0) known.push_back(key);
    }
  }
  if (!namers_.empty()) known.emplace_back("_registers");
  if (options_.with_request) known.emplace_back("_request");
  options_.fields = expand_fields(options_.fields, known, messages);
  // What is one message's key may be another's path, so only the spelling rules a path out.
  if (std::ranges::any_of(options_.fields, may_be_path)) picker_.emplace(catalog_, options_.fields);
  may_note_empty_records_ = std::ranges::count(options_.fields, "message") == 0 && !wants_hex_;
}

/// Says once that --fields leaves some message's records empty.
void RecordPrinter::note_empty_records(const Message& message) {
  if (message.serial() >= has_some_field_.size()) has_some_field_.resize(message.serial() + 1);
  if (has_some_field_[message.serial()] || format_ != own_format_.get()) return;
  const bool is_guessing = selections_[0] != nullptr && selections_[0]->is_guessing();
  const Messages selected = is_guessing
                                ? catalog_.select(catalog_.protocol_of(message.name())->name())
                                : without_stand_ins(selected_messages());
  const std::string note = empty_record_note(message, options_.fields, selected,
                                             selections_.size() == 1 && !options_.are_replies);
  has_some_field_[message.serial()] = may_note_empty_records_ = note.empty();
  if (!note.empty()) console().note(note);
}

/// Counts a frame, and says whether there is room to print it.
bool RecordPrinter::admit() {
  ++frames_;
  if (console().out.backlog() <= most_backlog_) return true;
  if (dropped_++ == 0) {
    console().report(Status::rejected,
                     "the output is not being read, so records are dropped; the link goes on");
  }
  return false;
}

/// A record that last held the same message needs only its numbers changed.
inline Record& RecordPrinter::record_for(const Message& message) {
  // Hundreds of records would miss the cache, and only lists cost much to make anew.
  if (message.info().size != 0) return records_[0];
  if (message.serial() >= record_numbers_.size()) record_numbers_.resize(message.serial() + 1);
  std::uint8_t& number = record_numbers_[message.serial()];
  if (number == 0) number = static_cast<std::uint8_t>(1 + records_given_++ % (records_.size() - 1));
  return records_[number];
}

bool RecordPrinter::print_quickly(const Frame& frame, const Place& place) {
  const bool is_plain_json = options_.format == Format::json && format_ == own_format_.get() &&
                             options_.fields.empty() && !options_.unscaled && request_ == nullptr;
  Output& out = console().out;
  if (!is_plain_json || place.doubt != nullptr || !frame.doubt.empty() ||
      !frame.append_json(out.buffer()))
    return false;
  end_json_with_notes(out.buffer(), place);
  out.spill();
  return true;
}

void RecordPrinter::frame(const Frame& frame, const Place& place) {
  if (losses_ && !is_done()) losses_->count(frame, *place.origin);
  for (RegisterNamer& namer : namers_) namer.follow(frame, place);
  if (frame.is_passed_over) [[unlikely]]
    return pass_over(*frame.message, place);
  if (is_done() || !admit()) return;
  if (frame.writes_json() && namers_.empty() && print_quickly(frame, place)) return;
  Record& record = record_for(*frame.message);
  frame.decode(options_.unscaled, record);
  if (place.doubt != nullptr) record.warnings.emplace_back(place.doubt);
  for (RegisterNamer& namer : namers_) namer.add_to(record, options_.unscaled);
  if (options_.format == Format::explain) {
    explain(*(frame.misfit != nullptr ? frame.misfit : frame.message), frame.bytes, frame.request,
            place);
  } else if (!record.warnings.empty() && console().strict) {
    --frames_;
  } else {
    if (wants_hex_ || has_notes(place))
      add_notes(record, place, wants_hex_ ? &frame.bytes : nullptr);
    if (request_ != nullptr) add_request(record);
    if (may_note_empty_records_) note_empty_records(*record.message);
    if (!record.warnings.empty()) record.add_warnings();
    format_->write(picker_ ? picker_->pick(record) : record);
  }
  if (!record.warnings.empty()) report_warnings(frame, place, record.warnings);
  console().out.spill();
}

/// A link, or telemetry, gives the same doubt many times a second, and each record has it already.
void RecordPrinter::report_warnings(const Frame& frame, const Place& place, Warnings& warnings) {
  const auto say_once = [&](std::string_view doubt) {
    if (!doubts_said_.emplace(doubt).second) std::erase(warnings, doubt);
  };
  if (place.doubt != nullptr && place.time_us != Place::no_time) say_once(place.doubt);
  if (!frame.doubt.empty() && frame.message->rules().sends_telemetry) say_once(frame.doubt);
  for (const std::string& what : warnings) warning(place, what);
}

void RecordPrinter::raw(ByteView bytes, const Place& place) {
  if (is_done() || !admit()) return;
  Record record = recording_of(bytes, place);
  if (request_ != nullptr) add_request(record);
  if (place.doubt != nullptr) record.warnings.emplace_back(place.doubt);
  record.add_warnings();
  if (record.warnings.empty() || !console().strict) format_->write(record);
  for (const std::string& what : record.warnings) warning(place, what);
  console().out.spill();
}

void RecordPrinter::add_request(Record& record) const {
  record.add(Value::of_items(Value::Kind::group, "_request", request_->items));
}

void RecordPrinter::pass_over(const Message& message, const Place& place) {
  if (is_done() || std::ranges::count(passed_over_, &message) != 0) return;
  passed_over_.push_back(&message);
  if (message.rules().sends_telemetry) {
    if (passed_over_.size() == 1)
      note(place,
           fmt::format("skipping {} and any other message that was not asked for", message.name()));
    return;
  }
  note(place, fmt::format("skipping {} frames that were not asked for", message.name()));
}

void RecordPrinter::refuse_if_all_passed_over() {
  if (frames_ != 0 || passed_over_.empty()) return;
  console().error(fmt::format("the input has no {} frame, only {}", selections_[0]->name(),
                              list_of(names_of(passed_over_), "and")));
}

void RecordPrinter::fault(const Fault& fault) {
  for (RegisterNamer& namer : namers_) namer.forget_reads();
  if (is_done()) return;
  if (options_.format == Format::explain && console().out.backlog() <= most_backlog_) {
    const Frame nearest = nearest_to(fault);
    Place place = fault.place;
    if (nearest.message != nullptr && place.offset != Place::no_offset)
      place.offset += static_cast<std::uint64_t>(nearest.bytes.data() - fault.bytes.data());
    if (nearest.message != nullptr) explain(*nearest.message, nearest.bytes, fault.request, place);
    console().out.spill();
  }
  if (!blames_variant(fault)) ConsoleSink::fault(fault);
}

/// What is wrong with the frames of another variant, such as their checksum, would only mislead.
bool RecordPrinter::blames_variant(const Fault& fault) {
  // Each try reads the bytes again, which a flood of faults cannot afford.
  constexpr std::size_t most_tries = 100;
  if (has_named_variant_ && frames_ == 0) return true;
  if (++faults_ > most_tries) return false;
  const bool begins_stream = frames_ == 0 && !fault.ahead.empty() && junk_.size() < enough_junk;
  Bytes bytes = begins_stream ? junk_ : Bytes();
  append(bytes, begins_stream ? fault.ahead.first(std::min(fault.ahead.size(), enough_junk))
                              : fault.bytes);
  const std::string variant = variant_for(bytes);
  if (variant.empty()) return false;
  has_advised_ = has_named_variant_ = true;
  ConsoleSink::fault({fault.place, fmt::format("the bytes are not {}, but {} in them",
                                               selections_[0]->name(), variant)});
  return true;
}

std::vector<const Protocol*> RecordPrinter::named_protocols() const {
  std::string names;
  for (const MessageSet* selection : selections_) {
    if (selection != nullptr)
      names +=
          fmt::format("{},", selection->is_guessing() ? catalog_.only_loaded() : selection->name());
  }
  return catalog_.protocols_of(names);
}

std::string RecordPrinter::variant_for(ByteView bytes) const {
  if (selections_[0] == nullptr || selections_[0]->is_guessing()) return "";
  for (const Protocol* protocol : named_protocols()) {
    if (std::string variant = variant_that_fits(catalog_, *protocol, bytes); !variant.empty())
      return variant;
  }
  return "";
}

Frame RecordPrinter::nearest_to(const Fault& fault) const {
  if (fault.resembles != nullptr) return {fault.resembles, fault.bytes};
  constexpr std::size_t stray_bytes = 2;
  const bool is_guessing = selections_[0] != nullptr && selections_[0]->is_guessing();
  const std::string_view guess = recognised_.empty() ? catalog_.only_loaded() : recognised_;
  if (fault.bytes.size() <= stray_bytes || (is_guessing && guess.empty())) return {};
  const Messages messages = is_guessing ? catalog_.select(guess) : selected_messages();
  return messages.empty() ? Frame{} : nearest_miss(messages, fault.bytes, fault.request);
}

void RecordPrinter::skipped(ByteView bytes) {
  missed(bytes.size());
  append(junk_, bytes.first(std::min(bytes.size(), enough_junk - junk_.size())));
}

void RecordPrinter::heard_only_junk() {
  if (junk_.empty() || std::exchange(has_advised_, true)) return;
  if (const std::string variant = variant_for(junk_); !variant.empty())
    return note({}, variant + " in the bytes that were skipped");
  for (const Protocol* protocol : named_protocols()) {
    if (frames_ != 0 || !catalog_.is_loaded(protocol->name())) continue;
    for (const std::string& change : changes_that_fit(*protocol, junk_)) note({}, change);
  }
}

void RecordPrinter::explain(const Message& message, ByteView bytes, ByteView request,
                            const Place& place) {
  std::string caption;
  for (const std::string& part :
       {place.text(), std::string(direction_name(place.origin->direction))}) {
    if (!part.empty()) caption += "  " + terminal_safe(part);
  }
  console().out.write(
      explain_frame(message, bytes, request, caption, palette_, chosen_width().value_or(SIZE_MAX)));
}

void RecordPrinter::report_summary(const std::string& summary) const {
  console().report(Status::success, summary);
  for (const std::string& line : losses_ ? losses_->summary() : Words())
    console().report(Status::success, line);
}

std::string RecordPrinter::summary() const {
  std::string text = fmt::format("{}, {}, {} skipped", count_of(frames_, "frame"),
                                 count_of(console().errors(), "error"), count_of(skipped_, "byte"));
  return dropped_ == 0 ? text
                       : fmt::format("{}, {} not printed", text, count_of(dropped_, "record"));
}

}  // namespace rover
