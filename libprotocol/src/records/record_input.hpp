#pragma once

#include "protocols/catalog.hpp"
#include "records/csv_reader.hpp"
#include "text/text_input.hpp"

namespace rover {

enum class RecordInputFormat { automatic, json, csv };

/// Reads records from JSON or CSV, whichever shows itself first.
class RecordInput final : public TextInput {
 public:
  /// See CsvReader for `takes_recordings`.
  RecordInput(RecordSink& sink, RecordInputFormat format, const Catalog& catalog,
              std::string prefix, bool takes_recordings = false)
      : RecordInput(
            sink, format, [&catalog, name = std::move(prefix)] { return catalog.select(name); },
            takes_recordings) {}

  /// `messages` gives those whose fields a table's header may name.
  RecordInput(RecordSink& sink, RecordInputFormat format, std::function<Messages()> messages,
              bool takes_recordings = false)
      : sink_(sink),
        format_(format),
        messages_(std::move(messages)),
        takes_recordings_(takes_recordings),
        json_(sink) {}

  void read_line(const Line& line) override;
  void end_input() override;

  CsvReader& csv();
  RecordInputFormat format() const { return format_; }
  bool was_empty() const { return was_empty_; }

 private:
  RecordSink& sink_;
  RecordInputFormat format_;
  std::function<Messages()> messages_;
  bool takes_recordings_;
  JsonSplitter json_;
  std::optional<CsvReader> csv_;
  bool was_empty_ = true;
};

}  // namespace rover
