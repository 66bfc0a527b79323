#include "rover-plot/record_reader.hpp"

namespace rover {
namespace {

constexpr std::string_view decode_first = "; pipe frames through rover-decode first";

/// Python and JavaScript write NaN and Infinity bare, which JSON does not allow.
std::string with_null_for_no_number(std::string_view text) {
  std::string mended;
  JsonNesting nesting;
  while (!text.empty()) {
    if (!nesting.in_string() &&
        (consume(text, "NaN") || consume(text, "Infinity") || consume(text, "-Infinity"))) {
      mended += "null";
    } else {
      nesting.take(text[0]);
      mended += text[0];
      text.remove_prefix(1);
    }
  }
  return mended;
}

bool is_column_name(const CsvRow::Cell& cell) {
  return cell.text.empty() || (!is_digit(cell.text[0]) && !is_one_of(cell.text[0], "$+-."));
}

}  // namespace

TextInput::Content AnyRecordReader::classify(std::string_view start, bool /*is_all*/) {
  if (detect_encoding(start) != Encoding::utf8 ||
      !is_one_of('\0', start.substr(0, start.find('{'))))
    return Content::text;
  sink_.bad_record(0, fmt::format("this is binary, and not records{}", decode_first));
  return Content::unreadable;
}

void AnyRecordReader::read_line(const Line& line) {
  if (is_json_) return read_json(line);
  const std::string_view text = trim(line.text);
  if (!line.begins || text.empty() || text.starts_with('#')) return;
  is_json_ = JsonSplitter::begins_json(text);
  if (is_json_) return read_json(line);
  if (!line.ends) return sink_.bad_record(line.number, "a row is at most 64 KiB");
  if (columns_.empty()) return read_header(line);
  if (line.text != header_) read_row(line);  // tables that were joined repeat it
}

void AnyRecordReader::read_json(Line line) {
  if (line.begins && (contains(line.text, "NaN") || contains(line.text, "Infinity")))
    line.text = mended_ = with_null_for_no_number(line.text);
  json_.read(line);
}

void AnyRecordReader::read_header(const Line& line) {
  const std::size_t mark = line.text.find_first_of(",;\t");
  delimiter_ = mark == line.text.npos ? ',' : line.text[mark];
  const bool is_header = row_.split(line.text, delimiter_) &&
                         std::ranges::all_of(row_.cells, is_column_name) &&
                         (row_.cells.size() > 1 || split_words(line.text).size() == 1);
  if (!is_header) {
    if (std::exchange(has_advised_, true)) return;
    return sink_.bad_record(line.number,
                            fmt::format("expected JSON or the header of a table, not {}{}",
                                        quote(line.text), decode_first));
  }
  header_ = line.text;
  for (const CsvRow::Cell& cell : row_.cells) columns_.emplace_back(cell.text);
  record_.items.resize(columns_.size());
}

void AnyRecordReader::read_row(const Line& line) {
  if (!row_.split(line.text, delimiter_) || row_.cells.size() != columns_.size()) {
    return sink_.bad_record(line.number, fmt::format("the row does not have the header's {}",
                                                     count_of(columns_.size(), "cell")));
  }
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    record_.items[column] = value_of_cell(column);
    record_.items[column].key = columns_[column];
  }
  sink_.record(record_, line.text, line.number);
}

Value AnyRecordReader::value_of_cell(std::size_t column) {
  constexpr std::size_t most_parsers = 64;
  const std::string_view text = row_.cells[column].text;
  if (text.empty()) return {};
  if (is_one_of(text[0], "[{") &&
      (cell_parsers_.size() < most_parsers || cell_parsers_.contains(column))) {
    if (const Value* nested = cell_parsers_[column].parse(text)) return *nested;
  }
  return {Value::Kind::untyped, {}, text};
}

}  // namespace rover
