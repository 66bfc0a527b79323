#include <ctime>

#include "common/print/record_format.hpp"
#include "core/decimal.hpp"
#include "core/unicode.hpp"

namespace rover {
namespace {

std::vector<const Json*> pick(const Json& record, const Words& keys) {
  std::vector<const Json*> members;
  for (const std::string& key : keys) {
    if (const Json* member = record.find(key)) members.push_back(member);
  }
  return members;
}

class JsonSubsetFormat final : public RecordFormat {
 public:
  JsonSubsetFormat(Output& out, Words keys) : out_(out), keys_(std::move(keys)) {}

  void write(const Json& record, const Message* /*message*/) override {
    Json subset{.kind = Json::Kind::object};
    for (const Json* member : pick(record, keys_)) subset.items.push_back(*member);
    append_json(out_.buffer(), subset);
    out_.write("\n");
  }

 private:
  Output& out_;
  Words keys_;
};

class TextFormat final : public RecordFormat {
 public:
  TextFormat(Output& out, Words keys, bool unscaled)
      : out_(out), keys_(std::move(keys)), unscaled_(unscaled), palette_(out.shows_colour()) {}

  void write(const Json& record, const Message* message) override {
    constexpr std::size_t most_on_one_line = 5;
    std::string text = heading(record);
    if (message == nullptr) return out_.write(text + raw_bytes(record) + '\n');
    text += palette_.paint(record.text_of("message"), Palette::bold);

    std::vector<const Json*> members = pick(record, keys_);
    for (const Json& member : record.items) {
      if (keys_.empty() && is_frame_field(member.key)) members.push_back(&member);
    }
    std::vector<Row> rows;
    rows.reserve(members.size());
    for (const Json* member : members) {
      rows.push_back(
          {{terminal_safe(member->key)}, {shown_value(*member, unscaled_ ? nullptr : message)}});
    }
    if (rows.size() <= most_on_one_line) {
      for (const Row& row : rows) text += fmt::format("  {}={}", row[0].text, row[1].text);
    } else {
      for (const std::string& line : table_lines(rows, palette_)) text += "\n  " + line;
    }
    out_.write(text + '\n');
  }

 private:
  std::string heading(const Json& record) const {
    std::string text;
    for (const std::string& part : {time_of_day(record), terminal_safe(record.text_of("_dir")),
                                    terminal_safe(record.text_of("_peer"))}) {
      if (!part.empty()) text += part + "  ";
    }
    return palette_.paint(text, Palette::dim);
  }

  static std::string raw_bytes(const Json& record) {
    Bytes bytes;
    if (!append_from_hex(bytes, record.text_of("_hex"))) return "";
    std::string ascii(as_text(bytes));
    std::ranges::replace_if(ascii, std::not_fn(is_printable_ascii), '.');
    return fmt::format("{:02x}  |{}|", fmt::join(bytes, " "), ascii);
  }

  Output& out_;
  Words keys_;
  bool unscaled_;
  Palette palette_;
};

}  // namespace

std::string shown_value(const Json& member, const Message* message) {
  const FieldInfo* field = message != nullptr ? find_field(message->info(), member.key) : nullptr;
  const bool is_word =
      member.is_text() && !member.text.empty() &&
      std::ranges::all_of(member.text, [](char c) { return is_letter(c) || c == '_'; });
  std::string text = is_word ? std::string(member.text) : json_text(member);
  if (field == nullptr || member.is_text()) return text;
  if (field->holds == FieldInfo::Holds::time) {
    const std::string date = iso8601_text(parse_whole(member.text, 0, INT64_MAX).value_or(-1));
    if (!date.empty()) return fmt::format("{} ({})", text, date);
  }
  if (field->unit.empty()) return text;
  return text + (field->unit == "°" ? "" : " ") + field->unit;
}

std::string time_of_day(const Json& record) {
  const auto millis = parse_decimal(record.text_of("_ts"), 3);
  if (!millis || millis->units < 0 || millis->units > INT64_MAX) return "";
  const auto seconds = static_cast<std::time_t>(millis->units / 1000);
  std::tm parts{};
  localtime_r(&seconds, &parts);
  return fmt::format("{:02}:{:02}:{:02}.{:03}", parts.tm_hour, parts.tm_min, parts.tm_sec,
                     static_cast<int>(millis->units % 1000));
}

std::unique_ptr<RecordFormat> make_json_subset_format(Console& console, Words keys) {
  return std::make_unique<JsonSubsetFormat>(console.out, std::move(keys));
}

std::unique_ptr<RecordFormat> make_text_format(Console& console, Words keys, bool unscaled) {
  return std::make_unique<TextFormat>(console.out, std::move(keys), unscaled);
}

}  // namespace rover
