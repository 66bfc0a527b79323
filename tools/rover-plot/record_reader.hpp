#pragma once

#include <map>

#include "rover-plot/decimal_comma.hpp"
#include "text/csv.hpp"
#include "text/json_splitter.hpp"
#include "text/text_input.hpp"

namespace rover::plot {

/// Reads records that need be of no known message: JSON, or CSV under a line of names.
class AnyRecordReader final : public TextInput {
 public:
  explicit AnyRecordReader(RecordSink& sink) : sink_(sink), json_(sink) {}

 private:
  Content classify(std::string_view start, bool is_all) override;
  void read_line(const Line& line) override;
  void end_input() override;

  void read_json(Line line);
  void pass_over(const Line& line);
  void advise();
  bool take_header(std::string_view line);
  void read_row(const Line& line);
  Value value_of_cell(std::size_t column);

  RecordSink& sink_;
  JsonSplitter json_;
  bool is_json_ = false;
  std::size_t passed_over_ = 0;
  std::pair<std::uint64_t, std::string> first_line_;  ///< of those, by number and quoted
  bool has_advised_ = false;
  std::string comment_;
  bool has_numbers_ = false;  ///< in a row, so that the header is settled
  std::string mended_;
  std::vector<std::string> mended_cells_;
  std::string header_;
  std::vector<std::string> columns_;
  std::size_t named_columns_ = 0;
  char delimiter_ = ',';
  DecimalComma decimal_comma_{','};
  CsvRow row_;
  Value record_{Value::Kind::group};
  std::map<std::size_t, JsonParser> cell_parsers_;  ///< for the columns with lists or groups
};

}  // namespace rover::plot
