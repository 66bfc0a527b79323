// The one file that includes simdjson.
#define SIMDJSON_NO_PORTABILITY_WARNING  // that it is slower on 32-bit systems
#include <simdjson.h>

#include "core/digits.hpp"
#include "core/fast_paths.hpp"
#include "text/json.hpp"
#include "text/json_pattern.hpp"

namespace rover {
namespace {

namespace ondemand = simdjson::ondemand;
using simdjson::error_code;
using simdjson::SUCCESS;

/// Copies a simdjson document into a Value tree, overwriting the tree that was there before.
class TreeBuilder {
 public:
  explicit TreeBuilder(bool has_escapes) : has_escapes_(has_escapes) {}

  template <typename Source>
  [[gnu::noinline]] error_code read_container(Source& source, bool is_object, Value& out) {
    if (++depth_ > max_json_depth) return simdjson::DEPTH_ERROR;
    out.kind = is_object ? Value::Kind::group : Value::Kind::list;
    out.text = {};
    out.decimal.reset();
    Value* next = out.items.data();
    const error_code error =
        is_object ? read_members(source, out.items, next) : read_items(source, out.items, next);
    const auto count = static_cast<std::size_t>(next - out.items.data());
    out.items.resize(count);
    // Memory kept for reuse must not add up over records of different shapes.
    if (out.items.capacity() > 2 * count + 16) out.items.shrink_to_fit();
    --depth_;
    return error;
  }

 private:
  [[gnu::always_inline]] static Value& next_item(Values& items, Value*& next) {
    if (next == items.data() + items.size()) [[unlikely]]
      next = &items.emplace_back();
    return *next++;
  }

  template <typename Source>
  [[gnu::always_inline]] error_code read_members(Source& source, Values& items, Value*& next) {
    ondemand::object object;
    if (const auto error = source.get_object().get(object)) return error;
    for (auto member : object) {
      if (const auto error = member.error()) return error;
      // get() would copy it, at a tenth of the time.
      ondemand::field& field = member.value_unsafe();
      const std::string_view token = field.value().raw_json_token();
      Value& item = next_item(items, next);
      if (!has_escapes_) [[likely]] {
        // Such a key needs no copy: it ends at the last quotation mark before its value.
        const char* end = token.data() - 2;
        while (*end != '"') --end;
        item.key = {field.key().raw(), end};
      } else if (const auto error = member.unescaped_key().get(item.key)) {
        // The field's own unescaped_key() needs an argument in simdjson 3.1 to 3.9.
        return error;
      }
      if (const auto error = read_value(field.value(), token, item)) return error;
    }
    return SUCCESS;
  }

  template <typename Source>
  error_code read_items(Source& source, Values& items, Value*& next) {
    ondemand::array array;
    if (const auto error = source.get_array().get(array)) return error;
    for (auto element : array) {
      ondemand::value value;
      if (const auto error = element.get(value)) return error;
      Value& item = next_item(items, next);
      item.key = {};
      if (const auto error = read_value(value, value.raw_json_token(), item)) return error;
    }
    return SUCCESS;
  }

  /// simdjson checks a token only when it converts it, and converting would round.
  [[gnu::always_inline]] error_code read_value(ondemand::value& value, std::string_view token,
                                               Value& out) {
    if (++values_ > max_record_values) return simdjson::CAPACITY;
    if (!uses_fast_paths || out.items.data() != nullptr ||
        !read_short_decimal(token, out.decimal.emplace())) {
      return read_other(ondemand::value(value), token, out);
    }
    out.kind = Value::Kind::number;
    out.text = token;
    return SUCCESS;
  }

  [[gnu::noinline]] error_code read_other(ondemand::value value, std::string_view token,
                                          Value& out) {
    if (token.starts_with('{') || token.starts_with('['))
      return read_container(value, token[0] == '{', out);
    out.items = Values();
    out.text = token = trim(token);
    out.decimal.reset();
    if (!token.starts_with('"'))
      return classify_json_token(out) ? SUCCESS : simdjson::INCORRECT_TYPE;
    out.kind = Value::Kind::text;
    const error_code error = value.get_string().get(out.text);
    if (!has_escapes_) out.text = token.substr(1, out.text.size());  // for JsonPattern
    return error;
  }

  bool has_escapes_;
  std::size_t depth_ = 0;
  std::size_t values_ = 0;
};

std::string describe(error_code error) {
  switch (error) {
    case simdjson::DEPTH_ERROR:
      return fmt::format("JSON nested more than {} deep", max_json_depth);
    case simdjson::CAPACITY:
      return fmt::format("JSON over the limit of {} bytes or {} values", max_record_size,
                         max_record_values);
    case simdjson::MEMALLOC:
      throw std::bad_alloc();
    case simdjson::UTF8_ERROR:
      return "not valid JSON: it is not UTF-8";
    case simdjson::UNCLOSED_STRING:
    case simdjson::UNESCAPED_CHARS:
    case simdjson::STRING_ERROR:
      return "not valid JSON: a string is not closed, or holds a control character or bad escape";
    case simdjson::INCORRECT_TYPE:
      return "not valid JSON: a value is not a number, a \"string\", true, false or null";
    default:
      return "not valid JSON: punctuation is missing or misplaced";
  }
}

}  // namespace

struct JsonParser::State {
  ondemand::parser parser;
  std::vector<char> padded;
  Value root;
  JsonPattern pattern;

  error_code parse(std::string_view text) {
    if (text.size() > max_record_size) return simdjson::CAPACITY;
    if (pattern.fill(text)) return SUCCESS;
    pattern.forget();
    const bool has_escapes = is_one_of('\\', text);
    const std::size_t room = text.size() + simdjson::SIMDJSON_PADDING;
    if (padded.size() < room) padded.resize(room);
    std::memset(write_text(padded.data(), text), 0, simdjson::SIMDJSON_PADDING);

    ondemand::document document;
    ondemand::json_type type{};
    if (const auto error = parser.iterate(padded.data(), text.size(), room).get(document)) {
      return error;
    }
    if (const auto error = document.type().get(type)) return error;
    if (type != ondemand::json_type::object && type != ondemand::json_type::array) {
      return simdjson::TAPE_ERROR;
    }
    if (const auto error = TreeBuilder(has_escapes)
                               .read_container(document, type == ondemand::json_type::object, root))
      return error;
    if (document.current_location().error() != simdjson::OUT_OF_BOUNDS) return simdjson::TAPE_ERROR;
    if (uses_fast_paths && !has_escapes) pattern.learn({padded.data(), text.size()}, root);
    return SUCCESS;
  }
};

JsonParser::JsonParser() = default;
JsonParser::~JsonParser() = default;

const Value* JsonParser::parse(std::string_view text) {
  if (!state_) state_ = std::make_unique<State>();
  const error_code error = state_->parse(text);
  if (error == SUCCESS) return &state_->root;
  error_ = describe(error);
  return nullptr;
}

}  // namespace rover
