#include "registers/register_codec.hpp"

#include "schema/field_text.hpp"
#include "text/json.hpp"

namespace rover {
namespace {

/// A code's own number is refused, since 3 and 1200 must not be mistaken for each other.
bool encode_code(const Register& one, const Value& value, Bytes& bytes, Findings& findings) {
  std::vector<std::string> names;
  for (const Register::Code& code : one.codes) {
    names.push_back(code.name);
    if (!value.is_scalar() || !same_name(code.name, value.spelling())) continue;
    bytes = code.bytes;
    return true;
  }
  return findings.fail(
      fmt::format("{}: {} is not one of {}", one.name, show(value), fmt::join(names, ", ")));
}

bool fits_its_type(const Register& one, ByteView bytes) {
  return std::ranges::all_of(one.value.forms[0].fields, [&](const Field& field) {
    return field.type != FieldType::padding || all_zero(bytes, field.all_bits());
  });
}

}  // namespace

const Register::Code* code_of(const Register& one, const Bytes& bytes) {
  const auto code = std::ranges::find(one.codes, bytes, &Register::Code::bytes);
  return code != one.codes.end() ? &*code : nullptr;
}

Value RegisterCodec::decode(const Register& one, ByteView bytes, bool unscaled, Record& record) {
  const bool has_codes = !one.codes.empty() && !unscaled;
  if (const auto* code = has_codes ? code_of(one, {bytes.begin(), bytes.end()}) : nullptr) {
    const auto kind = one.sets == Register::Sets::baud ? Value::Kind::number : Value::Kind::text;
    return {kind, one.name, code->name};
  }
  // The rest of its bits would be a wrong value, and a restore would write that back.
  if (!fits_its_type(one, bytes)) {
    record.warnings.push_back(
        fmt::format("{}: its bytes {} have more bits than its type, so it is left out", one.name,
                    to_hex(bytes)));
    return {Value::Kind::null, one.name, "null"};
  }
  message_of(one).decode(bytes, unscaled, decoded_);
  for (const std::string& warning : decoded_.warnings)
    record.warnings.push_back(warning.starts_with(one.name) ? warning : one.name + ": " + warning);
  if (has_codes)
    record.warnings.push_back(one.name + ": this is the device's own code, which is not known");
  return record.keep(decoded_.values.items[1]);
}

bool RegisterCodec::encode(const Register& one, const Value& value, const EncodeOptions& options,
                           Bytes& bytes, Findings& findings) {
  if (!one.codes.empty() && !options.unscaled) return encode_code(one, value, bytes, findings);
  // An encoder would take the field's default.
  if (value.kind == Value::Kind::null || (value.kind == Value::Kind::untyped && value.text.empty()))
    return findings.fail(one.name + ": the value is missing");
  Value record = Value::of_items(Value::Kind::group, "", {value});
  record.items[0].key = one.name;
  return message_of(one).encode(record, options, bytes, findings);
}

std::string RegisterCodec::text_of(const Register& one, ByteView bytes) {
  Record record;
  const Value value = decode(one, bytes, false, record);
  return fmt::format("{}={}", one.name, value.is_scalar() ? value.spelling() : json_text(value));
}

}  // namespace rover
