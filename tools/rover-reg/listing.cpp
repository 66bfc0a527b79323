#include "rover-reg/listing.hpp"

#include "common/print/screen.hpp"
#include "rover/error.hpp"
#include "schema/field_text.hpp"
#include "schema/registers.hpp"
#include "text/json.hpp"

namespace rover {
namespace {

/// "u16", "f32", or for any other type its name and bits.
std::string short_type(const Field& field) {
  const std::string_view letter = field.type == FieldType::uint              ? "u"
                                  : field.type == FieldType::twos_complement ? "i"
                                  : field.type == FieldType::real            ? "f"
                                                                             : "";
  const std::string type = letter.empty() ? fmt::format("{} {}", type_name(field.type), field.width)
                                          : fmt::format("{}{}", letter, field.width);
  return field.is_array ? fmt::format("{}[{}]", type, field.count) : type;
}

std::string values_of(const Register& one) {
  Words names;
  for (const Register::Code& code : one.codes) names.push_back(code.name);
  if (!names.empty()) return fmt::to_string(fmt::join(names, ", "));
  return one.is_writable ? range_text(one.field()) : "";
}

std::string notes_of(const Register& one) {
  Words notes;
  if (one.is_eeprom) notes.emplace_back("EEPROM");
  if (one.may_move) notes.emplace_back(one.stop ? "motion with a stop" : "may start motion");
  if (!one.field().description.empty()) notes.push_back(one.field().description);
  return fmt::to_string(fmt::join(notes, "; "));
}

std::string_view access_of(const Register& one) {
  return !one.is_writable ? "read" : (one.is_readable ? "read, write" : "write");
}

std::string json_of(const RegisterMap& map, const Register& one) {
  const std::string type = short_type(one.field());
  const std::string values = values_of(one);
  const Values members{Value::of_text("register", one.name),
                       Value::of_text("space", map.spaces[one.space].name),
                       Value::of_number("address", static_cast<std::int64_t>(one.address)),
                       Value::of_text("type", type),
                       Value::of_boolean("readable", one.is_readable),
                       Value::of_boolean("writable", one.is_writable),
                       Value::of_boolean("eeprom", one.is_eeprom),
                       Value::of_boolean("may_move", one.may_move),
                       Value::of_text("unit", one.field().unit),
                       Value::of_text("values", values),
                       Value::of_text("description", one.field().description)};
  return json_text(Value::of_items(Value::Kind::group, "", members)) + '\n';
}

std::string table_of(const RegisterMap& map, const Palette& palette) {
  constexpr std::size_t least_detail_width = 28;
  constexpr std::size_t other_columns_width = 64;
  const std::size_t width = chosen_width().value_or(SIZE_MAX);
  std::vector<Row> rows;
  for (const Register& one : map.registers) {
    rows.push_back({{one.name, Palette::bold},
                    {fmt::format("{}:{}", map.spaces[one.space].name, one.address)},
                    {short_type(one.field())},
                    {std::string(access_of(one))}});
    std::string detail(trim(values_of(one) + ' ' + one.field().unit));
    if (const std::string notes = notes_of(one); !notes.empty())
      detail += (detail.empty() ? "" : "; ") + notes;
    const std::size_t room =
        std::max(width, other_columns_width + least_detail_width) - other_columns_width;
    for (const std::string& line : wrap(detail, room)) {
      if (rows.back().size() > 4) rows.emplace_back(4);
      rows.back().push_back({line});
    }
  }
  add_heading(rows, {"register", "address", "type", "access", "values"});
  return table_text(rows, palette);
}

}  // namespace

void list_registers(Console& console, const Catalog& catalog, const Protocol& protocol,
                    PrintOptions::Format format) {
  if (format == PrintOptions::Format::csv) throw UsageError("--list prints json or text");
  const RegisterMap& map = *protocol.schema.registers;
  if (map.registers.empty()) throw UsageError(without_names_text(catalog, protocol));
  if (format == PrintOptions::Format::text)
    return console.out.write(table_of(map, Palette(console.out.shows_colour())));
  for (const Register& one : map.registers) console.out.write(json_of(map, one));
}

std::string without_names_text(const Catalog& catalog, const Protocol& protocol) {
  Words names;
  for (const Protocol* other : catalog.descendants_of(protocol)) {
    const RegisterMap* map = other->schema.registers.get();
    if (map != nullptr && !map->registers.empty()) names.push_back(other->name());
  }
  return fmt::format("{} names no registers; {}write them as SPACE:ADDRESS:TYPE, such as {}:0:u16",
                     protocol.name(), names.empty() ? "" : "use -p " + list_of(names) + ", or ",
                     protocol.schema.registers->spaces[0].name);
}

}  // namespace rover
