#include <ctime>

#include "codec/field_path.hpp"
#include "common/print/flowing_record.hpp"
#include "common/print/planned_format.hpp"
#include "common/print/screen.hpp"
#include "core/unicode.hpp"

namespace rover {
namespace {

std::string time_of_day(const Value& time) {
  if (!time.decimal) return "";
  const std::int64_t millis = time.decimal->units / 1000;
  const auto seconds = static_cast<std::time_t>(millis / 1000);
  std::tm parts{};
  localtime_r(&seconds, &parts);
  return fmt::format("{:02}:{:02}:{:02}.{:03}", parts.tm_hour, parts.tm_min, parts.tm_sec,
                     millis % 1000);
}

std::string raw_bytes(const Value& hex) {
  Bytes bytes;
  if (!append_from_hex(bytes, hex.text)) return "";
  std::string ascii(as_text(bytes));
  std::ranges::replace_if(ascii, std::not_fn(is_printable_ascii), '.');
  return fmt::format("{:02x}  |{}|", fmt::join(bytes, " "), ascii);
}

class TextFormat final : public PlannedFormat {
 public:
  TextFormat(Console& console, Words keys, bool unscaled, bool compact)
      : PlannedFormat(console),
        keys_(std::move(keys)),
        unscaled_(unscaled),
        palette_(console.out.shows_colour()) {
    if (compact) flowing_.emplace(unscaled);
  }

  void write(const Record& record) override {
    const bool has_notes = record.values.items.back().key.starts_with('_');
    const std::size_t used = has_notes ? write_heading(record.values) : 0;
    if (record.message == nullptr)
      return console().out.write(raw_bytes(record.values["_hex"]) + '\n');
    if (!flowing_) return PlannedFormat::write(record);
    const std::string& name = record.message->name();
    console().out.write(palette_.paint(name, Palette::bold));
    flowing_->write(console().out.buffer(), *record.message, members_of(record), used + name.size(),
                    chosen_width());
  }

 private:
  /// Returns its width, where that matters.
  std::size_t write_heading(const Value& record) const {
    std::string text;
    for (const std::string& part : {time_of_day(record["_ts"]), std::string(record["_dir"].text),
                                    terminal_safe(record["_peer"].text)}) {
      if (!part.empty()) text += part + "  ";
    }
    if (const Value* request = record.find("_request")) text += json_text(*request) + "  ";
    console().out.write(palette_.paint(text, Palette::dim));
    return flowing_ ? display_width(text) : 0;
  }

  std::vector<const Value*> members_of(const Record& record) const {
    std::vector<const Value*> members = pick(record, keys_);
    for (const Value& member : record.values.items) {
      if (keys_.empty() && (is_frame_field(member.key) || member.key == "_registers"))
        members.push_back(&member);
    }
    return members;
  }

  void make_plan(const Record& record, Plan& plan) override {
    constexpr std::size_t most_on_one_line = 5;
    const std::vector<const Value*> members = members_of(record);
    std::vector<Row> rows;
    rows.reserve(members.size());
    for (const Value* member : members) rows.push_back({{terminal_safe(member->key)}, {"="}});
    Words leads = table_lines(rows, palette_);

    plan.add_text(palette_.paint(record.message->name(), Palette::bold));
    for (std::size_t i = 0; i < members.size(); ++i) {
      leads[i].pop_back();  // the table has padded the key up to the value's place
      plan.add_text(members.size() <= most_on_one_line ? "  " + rows[i][0].text + "="
                                                       : "\n  " + leads[i]);
      plan.add_value(record, *members[i],
                     unscaled_ ? nullptr : field_to_show(record.message->info(), members[i]->key));
    }
    plan.add_text("\n");
  }

  void append_value(TextBuffer& out, const Value& value, const FieldInfo* field) const override {
    append_shown(out, value, field);
  }

  Words keys_;
  bool unscaled_;
  Palette palette_;
  std::optional<FlowingRecord> flowing_;
};

}  // namespace

const FieldInfo* field_to_show(const MessageInfo& message, std::string_view key) {
  static const FieldInfo any_time{.holds = FieldInfo::Holds::time};
  const std::optional<FieldPath> path = find_path(message, key);
  if (!path) return nullptr;
  if (path->holds == FieldInfo::Holds::time) return path->is_element ? &any_time : path->field;
  return path->field->unit.empty() ? nullptr : path->field;
}

void append_shown(TextBuffer& out, const Value& value, const FieldInfo* field) {
  const bool is_word =
      value.is_text() && !value.text.empty() &&
      std::ranges::all_of(value.text, [](char c) { return is_letter(c) || c == '_'; });
  is_word ? append(out, value.text) : append_json(out, value);
  if (field == nullptr || value.is_text() || value.kind == Value::Kind::null) return;
  const bool is_time = field->holds == FieldInfo::Holds::time;
  if (const std::string date = is_time ? iso8601_text(value.whole().value_or(-1)) : "";
      !date.empty()) {
    append(out, " (");
    append(out, date);
    out.push_back(')');
  } else if (!field->unit.empty()) {
    if (field->unit != std::string_view("°")) out.push_back(' ');
    append(out, field->unit);
  }
}

std::unique_ptr<RecordFormat> make_text_format(Console& console, Words keys, bool unscaled,
                                               bool compact) {
  return std::make_unique<TextFormat>(console, std::move(keys), unscaled, compact);
}

}  // namespace rover
