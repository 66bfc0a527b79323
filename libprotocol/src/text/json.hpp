#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "core/value.hpp"

namespace rover {

inline constexpr std::size_t max_json_depth = 32;
inline constexpr std::size_t max_record_size = std::size_t{1} << 20;
inline constexpr std::size_t max_record_values = 40000;

/// Follows the strings and brackets of JSON text a character at a time, to find where it ends.
class JsonNesting {
 public:
  void take(char c) {
    if (in_string_) {
      in_string_ = escaped_ || c != '"';
      escaped_ = !escaped_ && c == '\\';
    } else if (c == '"') {
      in_string_ = true;
    } else if (c == '{' || c == '[') {
      open_ += c;
    } else if ((c == '}' || c == ']') && is_open()) {
      open_.pop_back();
    }
  }

  bool in_string() const { return in_string_; }
  bool is_open() const { return !open_.empty(); }
  bool is_too_deep() const { return open_.size() > max_json_depth; }

  /// The innermost open bracket, of which there must be one.
  char innermost() const { return open_.back(); }

 private:
  std::string open_;
  bool in_string_ = false;
  bool escaped_ = false;
};

/// Reads JSON through simdjson, reusing its memory from one text to the next.
class JsonParser {
 public:
  JsonParser();
  ~JsonParser();
  JsonParser(const JsonParser&) = delete;
  JsonParser& operator=(const JsonParser&) = delete;

  /// Parses one object or array. The result lasts until the next call; null means see error().
  const Value* parse(std::string_view text);

  const std::string& error() const { return error_; }

 private:
  struct State;
  std::unique_ptr<State> state_;  // made on first use: most runs of the decoder read no JSON
  std::string error_;
};

bool is_json_number(std::string_view text);

/// Gives a value the kind that its text has, as a JSON number, boolean or null. False if it is
/// none.
bool classify_json_token(Value& value);

/// Appends a JSON string that is valid UTF-8 and holds no control character, whatever `text` is.
void append_json_string(TextBuffer& out, std::string_view text);
std::string json_string(std::string_view text);

/// Writes a string in quotes, if nothing in it needs an escape or is beyond ASCII. Otherwise null.
char* write_plain_json_string(char* out, std::string_view text);

/// Appends compact JSON.
void append_json(TextBuffer& out, const Value& value);
std::string json_text(const Value& value);

/// The elements of a list that was typed as "1,0,0" or as JSON. False if it is broken JSON.
/// They borrow from `text` and `parser`.
bool read_untyped_list(std::string_view text, JsonParser& parser, std::vector<Value>& items);

}  // namespace rover
