#include "schema/field_builder.hpp"

#include "core/unicode.hpp"
#include "schema/field_parse.hpp"

namespace rover {
namespace {

constexpr std::size_t max_message_bits = max_message_size * 8;
constexpr std::size_t max_names = 4096;

/// The elements of an array, or else the node alone.
Interval capacity_of(const Field& field) {
  const Wide half = Wide{1} << (field.bits.size - 1);
  if (field.type == FieldType::twos_complement) return {-half, half - 1};
  if (field.type == FieldType::sign_magnitude) return {1 - half, half - 1};
  return {0, field.wire_of(low_bits(field.bits.size))};
}

class FieldBuilder {
 public:
  FieldBuilder(const SpecTable& table, FieldType type, BitRange start,
               std::shared_ptr<const Layout> group)
      : table_(table) {
    field_.group = std::move(group);
    field_.type = type;
    field_.bits = start;
  }

  Field read() {
    refuse_keys_of_other_types();
    read_identity();
    read_checksum();
    read_size();
    read_order();
    if (field_.type == FieldType::shifted) read_exponent();
    if (field_.type == FieldType::real) {
      read_real_scale();
    } else if (!field_.is_string() && !field_.group && field_.type != FieldType::padding) {
      read_scale();
      read_names();
    }
    read_constant();
    read_default();
    return std::move(field_);
  }

 private:
  void refuse(std::initializer_list<std::string_view> keys, std::string_view owner) const {
    for (const std::string_view key : keys) {
      if (table_.has(key)) table_.fail(key, fmt::format("{} cannot have {}", owner, key));
    }
  }

  void refuse_keys_of_other_types() const {
    const FieldType type = field_.type;
    const std::string owner = fmt::format("a field of type {}", type_name(type));
    const bool is_integer = type == FieldType::uint || type == FieldType::twos_complement ||
                            type == FieldType::sign_magnitude;
    const bool is_scaled = is_integer || type == FieldType::real || type == FieldType::shifted;
    if (!is_integer) refuse({"values"}, owner);
    if (!is_scaled) refuse({"scale", "offset"}, owner);
    if (!is_scaled && type != FieldType::unix_ms) refuse({"min", "max"}, owner);
    if (type != FieldType::shifted) refuse({"exponent_bits"}, owner);
    if (type != FieldType::uint) refuse({"checksum"}, owner);
    if (type == FieldType::padding) refuse({"const", "default", "required_when"}, owner);
    if (field_.group) refuse({"bits", "const", "default", "required_when", "unit"}, owner);
    if (table_.has("const")) refuse({"checksum", "default", "required_when"}, "a constant");
    if (!table_.has("checksum")) return refuse({"from"}, "a field without a checksum");
    refuse({"scale", "offset", "min", "max", "values", "default", "required_when", "count"},
           "a checksum");
  }

  void read_identity() {
    const bool in_record =
        field_.type != FieldType::padding && !table_.has("const") && !table_.has("checksum");
    if (in_record || table_.has("name")) field_.name = read_name(table_, true);
    if (in_record && !is_frame_field(field_.name)) {
      table_.fail("name", "records keep 'message' and names that begin with '_' for themselves");
    }
    field_.unit = table_.text("unit");
    field_.description = table_.text("description");
  }

  void read_checksum() {
    const Spec* node = table_.find("checksum");
    if (node == nullptr) return;
    if (node->kind == Spec::Kind::table) {
      field_.checksum = Checksum(read_crc(SpecTable(*node, "checksum")));
    } else {
      const std::string name = table_.text("checksum");
      field_.checksum = Checksum::named(name);
      if (!field_.checksum) {
        fail_at(*node, "unknown checksum " + quote(name) + suggest(name, Checksum::names()));
      }
    }
    const std::size_t at = field_.bits.offset;
    if (at % 8 != 0) fail_at(table_.own(), "a checksum must begin on a byte boundary");
    if (at == 0) fail_at(table_.own(), "a checksum must come after the bytes that it covers");
    field_.checksum_from =
        static_cast<std::size_t>(table_.integer("from", 0, at / 8 - 1).value_or(0));
  }

  CrcParameters read_crc(const SpecTable& crc) const {
    crc.allow({"poly", "init", "reflect", "xorout"});
    if (!table_.has("bits")) table_.fail("bits", "bits is missing");
    if (!crc.has("poly")) crc.fail("poly", "a CRC needs its poly");
    const auto bits = static_cast<unsigned>(table_.integer("bits", 1, 64).value_or(0));
    const auto parameter = [&](std::string_view key, Wide low) {
      return static_cast<std::uint64_t>(crc.integer(key, low, low_bits(bits)).value_or(0));
    };
    const Spec* reflect = crc.find("reflect");
    if (reflect != nullptr && reflect->kind != Spec::Kind::boolean)
      fail_at(*reflect, "reflect must be true or false");
    return {bits, parameter("poly", 1), parameter("init", 0),
            reflect != nullptr && reflect->text == "true", parameter("xorout", 0)};
  }

  void read_size() {
    const bool may_be_long = field_.is_string() || field_.type == FieldType::padding;
    auto bits = table_.integer("bits", 1, may_be_long ? max_message_bits : 64);
    if (!bits && field_.type == FieldType::boolean) bits = 1;
    if (!bits && field_.checksum) bits = field_.checksum->bits();
    if (field_.group) bits = field_.group->size * 8;
    if (!bits) fail_at(table_.own(), "bits is missing");
    field_.bits.size = static_cast<std::size_t>(*bits);
    if (const std::string problem = size_problem(); !problem.empty()) table_.fail("bits", problem);

    field_.is_array = table_.has("count");
    field_.count =
        static_cast<std::size_t>(table_.integer("count", 1, max_message_bits).value_or(1));
    if (field_.bits.offset + field_.all_bits().size > max_message_bits) {
      fail_at(table_.own(), fmt::format("the message grows beyond {} bytes", max_message_size));
    }
  }

  std::string size_problem() const {
    const std::size_t bits = field_.bits.size;
    if (field_.is_string() && bits % 8 != 0) return "bits must be a multiple of 8";
    if (field_.type == FieldType::real && bits != 32 && bits != 64)
      return "a float has 32 or 64 bits";
    if ((field_.type == FieldType::sign_magnitude || field_.type == FieldType::shifted) &&
        bits < 2) {
      return "this type needs at least 2 bits";
    }
    if (field_.checksum && bits != field_.checksum->bits()) {
      return fmt::format("{} has {} bits", field_.checksum->name(), field_.checksum->bits());
    }
    return "";
  }

  void read_order() {
    const auto little = read_byte_order(table_);
    if (little && *little != field_.bits.least_first) {
      if (field_.bits.offset % 8 != 0 || field_.bits.size % 8 != 0) {
        fail_at(table_.own(), "its own byte_order needs a byte-aligned field of whole bytes");
      }
      field_.bits.least_first = *little;
    }
    if (field_.checksum && field_.checksum->is_always_big_endian()) {
      if (little.value_or(false)) table_.fail("byte_order", "fletcher8 is always A, then B");
      field_.bits.least_first = false;
    }
  }

  void read_exponent() {
    const auto bits = table_.integer("exponent_bits", 1, std::min<Wide>(6, field_.bits.size - 1));
    if (!bits) fail_at(table_.own(), "a shifted field needs exponent_bits");
    field_.exponent_bits = static_cast<unsigned>(*bits);
    if (field_.mantissa_bits() + low_bits(field_.exponent_bits) > 64) {
      table_.fail("exponent_bits", "the largest value would need more than 64 bits");
    }
  }

  void read_scale() {
    const ScaleText text{table_.number("scale"), table_.number("offset"), table_.number("min"),
                         table_.number("max")};
    const Interval capacity = capacity_of(field_);
    const std::string problem = make_scale(text, capacity, field_.scale);
    if (!problem.empty()) fail_at(table_.own(), problem);
    if (field_.type == FieldType::boolean) field_.scale.valid = {0, 1};
  }

  void read_real_scale() {
    const auto number = [&](std::string_view key) {
      const auto value = parse_double(table_.number(key));
      if (!value && table_.has(key)) table_.fail(key, fmt::format("{} does not fit a float", key));
      return value;
    };
    RealScale& real = field_.real;
    real = {number("scale").value_or(1), number("offset").value_or(0), number("min"),
            number("max")};
    if (real.scale == 0) table_.fail("scale", "scale must not be 0");
    if (real.min && real.max && *real.min > *real.max) table_.fail("min", "min is above max");
    field_.scale.capacity = field_.scale.valid = {0, low_bits(field_.bits.size)};
  }

  void read_names() {
    const Spec* node = table_.find("values");
    if (node == nullptr) return;
    const SpecTable values(*node, "values");
    if (node->items.empty() || node->items.size() > max_names) {
      fail_at(*node, fmt::format("values must hold 1 to {} names", max_names));
    }
    const Interval& capacity = field_.scale.capacity;
    for (const Spec& value : node->items) {
      const std::string& name = value.key;
      if (name.empty() || terminal_safe(name) != name) fail_at(value, "a name must be plain text");
      const Wide wire = values.integer(name, capacity.low, capacity.high).value_or(0);
      for (const NamedValue& other : field_.names) {
        if (other.wire != wire && !same_name(other.name, name)) continue;
        fail_at(value, fmt::format("{} and {} {}", quote(other.name), quote(name),
                                   other.wire == wire ? "have the same number"
                                                      : "differ only in case, '_' or '-'"));
      }
      field_.names.push_back({name, wire});
    }
    std::ranges::sort(field_.names, {}, &NamedValue::wire);
    field_.names_only = field_.scale.whole_only && !table_.has("min") && !table_.has("max");
  }

  void read_constant() {
    const Spec* node = table_.find("const");
    if (node == nullptr) return;
    const Literal literal = literal_of(*node, "const");
    std::string error;
    if (field_.is_string()) {
      Bytes& bytes = field_.constant_string.emplace();
      if (parse_string_value(field_, literal.value(), {}, bytes, error)) {
        bytes.resize(field_.bits.size / 8);
      }
    } else if (field_.type == FieldType::real &&
               (node->kind == Spec::Kind::real || contains(node->text, "."))) {
      Field unscaled = field_;
      unscaled.real = {};
      parse_value(unscaled, literal.value(), {}, field_.constant.emplace(), error);
    } else {
      const bool takes_any_bits = field_.type != FieldType::boolean;
      parse_value(field_, literal.value(), {.unscaled = true, .force = takes_any_bits},
                  field_.constant.emplace(), error);
    }
    if (!error.empty()) fail_at(*node, "const: " + error);
  }

  void read_default() {
    const Spec* node = table_.find("default");
    if (node == nullptr) return;
    field_.defaults = literals_of(*node, "default");
    if (node->kind == Spec::Kind::list &&
        (!field_.is_array || field_.defaults.size() != field_.count)) {
      fail_at(*node, "default must be one value, or one for each element");
    }
    for (const Literal& literal : field_.defaults) {
      // "now" is checked when it is used, against the time then.
      if (field_.type == FieldType::unix_ms && literal.text == "now") continue;
      std::string error;
      std::uint64_t raw = 0;
      Bytes bytes;
      if (field_.is_string() ? !parse_string_value(field_, literal.value(), {}, bytes, error)
                             : !parse_value(field_, literal.value(), {}, raw, error)) {
        fail_at(*node, "default: " + error);
      }
    }
    field_.defaults.resize(field_.count, Literal(field_.defaults.front()));
  }

  const SpecTable& table_;
  Field field_;
};

}  // namespace

SpecTable with_types(const Spec& node, const Types& types, FieldType& type) {
  constexpr int longest_chain = 16;
  SpecTable table(node, "a field or type");
  table.allow({"name", "type", "bits", "exponent_bits", "scale", "offset", "min", "max", "unit",
               "description", "values", "default", "required_when", "const", "count", "byte_order",
               "checksum", "from", "fields"});
  SpecTable layer = table;
  for (int depth = 0; depth < longest_chain; ++depth) {
    const std::string name = layer.has("type") ? layer.text("type") : "uint";
    if (const auto* known = std::ranges::find(field_type_names, name);
        known != field_type_names.end()) {
      type = static_cast<FieldType>(known - field_type_names.begin());
      if (!table.has("fields")) return table;
      if (layer.has("type")) layer.fail("type", "a group has fields in place of a type");
      type = FieldType::group;
      return table;
    }
    const auto base = types.find(name);
    if (base == types.end()) {
      std::vector<std::string> names(field_type_names.begin(), field_type_names.end());
      for (const auto& entry : types) names.push_back(terminal_safe(entry.first));
      layer.fail("type", "unknown type " + quote(name) + suggest(name, names));
    }
    layer = SpecTable(*base->second, "a type");
    table.inherit(layer.own());
  }
  table.fail("type", "the types refer to each other in a circle");
}

Field build_field(const SpecTable& table, FieldType type, BitRange start,
                  std::shared_ptr<const Layout> group) {
  return FieldBuilder(table, type, start, std::move(group)).read();
}

std::vector<Condition> read_conditions(const SpecTable& table, const std::vector<Field>& fields) {
  std::vector<Condition> conditions;
  const Spec* node = table.find("required_when");
  if (node == nullptr) return conditions;
  if (!table.has("default")) fail_at(*node, "without a default a field is always required");
  const SpecTable required_when(*node, "required_when");
  for (const Spec& values : required_when.own().items) {
    const auto other = std::ranges::find(fields, values.key, &Field::name);
    if (other == fields.end() || !other->in_record() || other->is_array || other->is_string() ||
        other->group) {
      fail_at(values, fmt::format("required_when: {} is not a number, name or bool of this message",
                                  quote(values.key)));
    }
    Condition& condition = conditions.emplace_back();
    condition.field = static_cast<std::size_t>(other - fields.begin());
    for (const Literal& literal : literals_of(values, values.key)) {
      std::string error;
      if (!parse_value(*other, literal.value(), {}, condition.raws.emplace_back(), error)) {
        fail_at(values, fmt::format("required_when: {}: {}", other->name, error));
      }
    }
  }
  return conditions;
}

}  // namespace rover
