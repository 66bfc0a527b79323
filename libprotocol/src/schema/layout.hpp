// The schema: what a protocol's messages are, checked and ready for use. It is a tree, in which a
// layout has fields, and a field may be a group with a layout of its own.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/bits.hpp"
#include "core/checksum.hpp"
#include "core/text.hpp"
#include "core/value.hpp"
#include "schema/conversation.hpp"
#include "schema/scale.hpp"

namespace rover {

enum class FieldType {
  uint,
  twos_complement,
  sign_magnitude,
  boolean,
  real,
  shifted,
  unix_ms,
  bytes,
  text,
  padding,
  group,
};

/// As layout files spell them, in the order of FieldType. A group has `fields` instead.
inline constexpr std::array<std::string_view, 10> field_type_names{
    "uint",    "int",     "sign_magnitude", "bool", "float",
    "shifted", "unix_ms", "bytes",          "text", "padding"};

inline std::string_view type_name(FieldType type) {
  return type == FieldType::group ? "group" : field_type_names[static_cast<std::size_t>(type)];
}

struct Layout;

struct NamedValue {
  std::string name;
  Wide wire;
};

/// A scalar from a layout file.
struct Literal {
  Value::Kind kind;
  std::string text;

  Value value() const { return {.kind = kind, .text = text}; }
};

/// Holds when another field has one of these bit patterns.
struct Condition {
  std::size_t field;
  std::vector<std::uint64_t> raws;
};

/// value = wire * scale + offset for a float, where nothing can be exact.
struct RealScale {
  double scale = 1;
  double offset = 0;
  std::optional<double> min;
  std::optional<double> max;

  bool is_identity() const { return scale == 1 && offset == 0; }
  bool allows(double value) const { return (!min || value >= *min) && (!max || value <= *max); }
};

/// Three words name the stages of a field: its `raw` bits, the `wire` number that they stand for
/// (with its sign, say), and the scaled `value`.
struct Field {
  std::string name;
  FieldType type = FieldType::uint;
  BitRange bits;  ///< of the first element, within the message or group that it is in
  std::size_t count = 1;
  bool is_array = false;
  unsigned exponent_bits = 0;
  Scale scale;
  RealScale real;
  std::vector<NamedValue> names;
  bool names_only = false;  ///< a wire value without a name is out of range
  std::string unit;
  std::string description;
  std::vector<Literal> defaults;  ///< none, or one an element
  std::vector<Condition> required_when;
  std::optional<std::uint64_t> constant;
  std::optional<Bytes> constant_string;
  std::optional<Checksum> checksum;
  std::size_t checksum_from = 0;
  std::shared_ptr<const Layout> group;  ///< whole bytes, on a byte boundary

  bool is_string() const { return type == FieldType::bytes || type == FieldType::text; }
  bool is_constant() const { return constant || constant_string; }
  bool in_record() const { return type != FieldType::padding && !is_constant() && !checksum; }

  BitRange element(std::size_t index) const {
    return {bits.offset + index * bits.size, bits.size, bits.least_first};
  }
  BitRange all_bits() const { return {bits.offset, count * bits.size, bits.least_first}; }
  std::string element_name(std::size_t index) const {
    return is_array ? fmt::format("{}[{}]", name, index) : name;
  }

  std::size_t mantissa_bits() const { return bits.size - exponent_bits; }

  Wide wire_of(std::uint64_t raw) const {
    const bool top_bit = (raw >> (bits.size - 1)) != 0;
    if (type == FieldType::twos_complement && top_bit) return Wide{raw} - (Wide{1} << bits.size);
    if (type == FieldType::sign_magnitude && top_bit) return -Wide{raw & low_bits(bits.size - 1)};
    if (type != FieldType::shifted) return raw;
    return Wide{raw & low_bits(mantissa_bits())} << static_cast<int>(raw >> mantissa_bits());
  }

  /// The reverse of wire_of(), for all but shifted fields. `wire` must be within capacity.
  std::uint64_t raw_of(Wide wire) const {
    if (type == FieldType::sign_magnitude && wire < 0) {
      return std::uint64_t{1} << (bits.size - 1) | static_cast<std::uint64_t>(-wire);
    }
    return static_cast<std::uint64_t>(wire) & low_bits(bits.size);
  }

  const NamedValue* name_of(Wide wire) const {
    const auto found = std::ranges::find(names, wire, &NamedValue::wire);
    return found == names.end() ? nullptr : &*found;
  }
};

struct Layout {
  std::string name;
  std::string description;
  std::string reply;
  std::size_t size = 0;       ///< in bytes
  std::vector<Field> fields;  ///< with the padding that fills the last byte
  Conversation conversation;
};

/// A field that is no group, or an element of one, where it lies in the whole message.
struct Element {
  const Field* field;
  BitRange bits;
  std::string name;  ///< "points[1].mm"; empty if the field has none
};

std::vector<Element> elements_of(const Layout& layout);

/// A frame of the layout's constants and zeros, with bit_slack behind it.
Bytes constant_bits(const Layout& layout);

struct ChecksumField {
  BitRange bits;
  std::size_t from;
  Checksum checksum;

  std::uint64_t over(ByteView frame) const {
    return checksum.of(frame.first(bits.offset / 8).subspan(from));
  }
};

std::vector<ChecksumField> checksums_of(const Layout& layout);

struct ProtocolSchema {
  std::string name;
  std::string description;
  std::string source{};  ///< the text that it was read from
  std::vector<Layout> messages{};
  SerialDefaults serial{};
};

}  // namespace rover
