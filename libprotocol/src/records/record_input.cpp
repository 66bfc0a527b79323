#include "records/record_input.hpp"

namespace rover {

void RecordInput::read_line(const Line& line) {
  was_empty_ = false;
  if (format_ == RecordInputFormat::automatic && line.begins &&
      (trim_left(line.text).starts_with('{') || JsonSplitter::begins_json(line.text))) {
    format_ = RecordInputFormat::json;
    if (csv_) csv_->finish();
  }
  if (format_ == RecordInputFormat::json) return json_.read(line);
  csv().read(line);
  if (csv().has_header()) format_ = RecordInputFormat::csv;
}

// Made on first use, since without -p it needs every protocol.
CsvReader& RecordInput::csv() {
  return csv_ ? *csv_ : csv_.emplace(sink_, messages_(), takes_recordings_);
}

void RecordInput::end_input() {
  json_.finish();
  if (csv_) csv_->finish();
}

}  // namespace rover
