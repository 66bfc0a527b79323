#pragma once

#include "codec/message.hpp"
#include "common/cli/command_line.hpp"
#include "common/print/table.hpp"

namespace rover {

/// A way to show records.
class RecordFormat {
 public:
  virtual ~RecordFormat() = default;

  /// A record of raw bytes has no message.
  virtual void write(const Record& record) = 0;
};

/// JSON Lines. No `keys` means all.
std::unique_ptr<RecordFormat> make_json_format(Console& console, Words keys);

/// For people. No `keys` means all; `unscaled` values have no units. A `compact` record takes
/// as few lines as it can.
std::unique_ptr<RecordFormat> make_text_format(Console& console, Words keys, bool unscaled,
                                               bool compact);

/// `columns` gives the fields of the table from the first record's message, unless `keys` do.
std::unique_ptr<RecordFormat> make_csv_format(Console& console, Words keys,
                                              std::function<Words(const Message*)> columns);

/// What append_shown() needs to know of the value at a key or path: a unit, or that it is a time.
/// Null if there is neither.
const FieldInfo* field_to_show(const MessageInfo& message, std::string_view key);

/// Appends a value for people: with the unit of `field`, if there is one, and safe on a terminal.
void append_shown(TextBuffer& out, const Value& value, const FieldInfo* field);

}  // namespace rover
