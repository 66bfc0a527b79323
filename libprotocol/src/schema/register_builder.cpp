#include "schema/register_builder.hpp"

#include "core/unicode.hpp"
#include "rover/error.hpp"
#include "schema/field_parse.hpp"
#include "schema/space_builder.hpp"

namespace rover {
namespace {

/// The keys that a register has beyond those of a field.
constexpr std::array<std::string_view, 11> register_keys{
    "address",    "access",       "eeprom",       "sets",     "codes",  "stop",
    "stop_needs", "stopped_when", "moves_unless", "replaces", "restore"};

Spec placed_at(Spec node, const Spec& place) {
  node.file = place.file;
  node.line = place.line;
  return node;
}

std::string_view order_name(ByteOrder order) {
  return std::array{"big", "little", "word_swapped"}[static_cast<std::size_t>(order)];
}

Spec field_of_register(const Spec& node) {
  Spec field = node;
  std::erase_if(field.items,
                [](const Spec& item) { return std::ranges::count(register_keys, item.key) != 0; });
  field.items.push_back(placed_at(text_spec("name", node.key), node));
  return field;
}

/// A field that is smaller than its addresses lies in their lowest bits, and text at their start.
Layout build_register_layout(const Spec& node, const AddressSpace& space, LayoutBuilder& layouts) {
  Spec message = placed_at(table_spec("", {text_spec("byte_order", order_name(space.order)),
                                           list_spec("fields", {field_of_register(node)})}),
                           node);
  const SpecTable keys(message, "a register");
  Layout layout = layouts.build(node.key, &keys, nullptr);
  const Field& field = layout.fields[0];
  if (layout.varies() || !field.in_record() || field.is_counter || field.has_constants())
    fail_at(node, "a register must be a value of fixed size");
  const std::size_t address_bits = 8 * space.address_size;
  const std::size_t spare = (address_bits - field.all_bits().size % address_bits) % address_bits;
  if (spare == 0) return layout;
  const bool is_last = space.order != ByteOrder::little && field.is_number() && !field.is_array;
  Specs& fields = message.items[1].items;
  fields.insert(is_last ? fields.begin() : fields.end(),
                table_spec("", {text_spec("type", "padding"),
                                number_spec("bits", static_cast<std::intmax_t>(spare))}));
  return layouts.build(node.key, &keys, nullptr);
}

/// The register's bytes when it holds this value.
Bytes bytes_of(const Register& one, const Literal& literal, const Spec& node) {
  const Field& field = one.field();
  if (!field.is_number() || field.is_array)
    fail_at(node, fmt::format("{}: {} is not one number", node.key, one.name));
  std::uint64_t raw = 0;
  std::string error;
  if (!parse_value(field, literal.value(), {}, raw, error))
    fail_at(node, fmt::format("{}: {}", node.key, error));
  const std::size_t size = one.value.forms[0].size;
  Bytes bytes(size + bit_slack);
  field.write(bytes.data(), field.bits, raw);
  bytes.resize(size);
  return bytes;
}

std::vector<Bytes> bytes_of_each(const Register& one, const Spec& node) {
  std::vector<Bytes> all;
  for (const Literal& literal : literals_of(node, node.key))
    all.push_back(bytes_of(one, literal, node));
  if (all.empty()) fail_at(node, node.key + " has no value");
  return all;
}

void read_access(const SpecTable& keys, const AddressSpace& space, Register& one) {
  const std::string access = keys.text("access");
  if (keys.has("access") && access != "read" && access != "write")
    keys.fail("access", R"(access must be "read" or "write"; leave it out for both)");
  one.is_readable = access != "write" && !space.reads.empty();
  one.is_writable = access != "read" && !space.writes.empty();
  if (!one.is_readable && !one.is_writable)
    keys.fail("access", fmt::format("the space {} has no {}", space.name, access));
  one.is_eeprom = keys.flag("eeprom");
  one.is_restored = !keys.has("restore") || keys.flag("restore");
}

void check_code_name(const Spec& code, Register::Sets sets) {
  if (sets == Register::Sets::baud) {
    if (!all_digits(code.key) || !parse_whole(code.key, 1, SerialSettings::fastest))
      fail_at(code, "codes: a key must be a baud rate, as in { 9600 = 0 }");
    return;
  }
  try {
    SerialSettings().set_line(code.key);
  } catch (const UsageError& error) {
    fail_at(code, fmt::format("codes: {}", error.what()));
  }
}

void read_link_keys(const SpecTable& keys, Register& one) {
  static const std::vector<std::string> names{"", "node", "baud", "line"};
  const auto name = std::ranges::find(names, keys.text("sets"));
  if (name == names.end()) keys.fail("sets", R"(sets must be "node", "baud" or "line")");
  one.sets = static_cast<Register::Sets>(name - names.begin());
  if (one.sets != Register::Sets::nothing && (!one.field().is_number() || one.field().is_array))
    keys.fail("sets", "sets is for one number");
  if (keys.has("codes") != (one.sets > Register::Sets::node))
    keys.fail("codes", R"(sets = "baud" or "line" and codes go together)");
  if (!keys.has("codes")) return;
  const SpecTable codes(*keys.find("codes"), "codes");
  for (const Spec& code : codes.own().items) {
    check_code_name(code, one.sets);
    one.codes.push_back({code.key, bytes_of(one, literal_of(code, code.key), code)});
  }
  std::ranges::sort(one.codes, {}, [](const Register::Code& code) {
    return std::pair(code.name.size(), code.name);
  });
}

Register read_register(const Spec& node, const RegisterMap& map, std::size_t space_index,
                       LayoutBuilder& layouts) {
  const AddressSpace& space = map.spaces[space_index];
  const SpecTable keys(node, "a register");
  keys.refuse({"name", "optional", "present_if"}, "a register");
  if (node.key == "node") fail_at(node, "records keep the name 'node' for the device's address");
  const std::optional<Wide> address = keys.integer("address", 0, UINT32_MAX);
  if (!address) fail_at(node, "the register's address is missing");
  Register one{node.key, space_index, static_cast<std::uint64_t>(*address)};
  one.value.name = node.key;
  one.value.forms.push_back(build_register_layout(node, space, layouts));
  one.count = one.value.forms[0].size / space.address_size;
  read_access(keys, space, one);
  read_link_keys(keys, one);
  return one;
}

const Register& register_named(const RegisterMap& map, const std::string& name, const Spec& node) {
  if (const Register* found = map.find(name)) return *found;
  std::vector<std::string> names;
  names.reserve(map.registers.size());
  for (const Register& one : map.registers) names.push_back(one.name);
  fail_at(node, "no register " + quote(name) + suggest(name, names));
}

/// A table such as { torque_enable = 0 }.
RegisterSettings read_settings(const SpecTable& owner, std::string_view key,
                               const RegisterMap& map) {
  if (!owner.has(key)) return {};
  const SpecTable table(*owner.find(key), key);
  RegisterSettings settings;
  for (const Spec& value : table.own().items) {
    const Register& one = register_named(map, value.key, value);
    if (!one.is_readable) fail_at(value, fmt::format("{}: {} cannot be read", key, one.name));
    std::vector<Bytes> allowed = bytes_of_each(one, value);
    settings.push_back(
        {one.name, std::move(allowed), one.name + '=' + literals_of(value, key)[0].text});
  }
  if (settings.empty()) owner.fail(key, fmt::format("{} names no register", key));
  return settings;
}

void read_register_motion(const SpecTable& keys, const RegisterMap& map, Register& one) {
  const Spec* stop = keys.find("stop");
  one.may_move = stop != nullptr || keys.has("moves_unless");
  if (!one.may_move)
    return keys.refuse({"stop_needs", "stopped_when", "replaces"}, "a register without stop");
  if (!one.is_writable) keys.fail("stop", "a register that cannot be written starts no motion");
  const bool has_stop_value =
      stop != nullptr && (stop->kind != Spec::Kind::boolean || stop->text == "true");
  if (has_stop_value) one.stop = bytes_of(one, literal_of(*stop, "stop"), *stop);
  if (!has_stop_value) keys.refuse({"stop_needs"}, "a register without a stop value");
  if (const Spec* values = keys.find("stopped_when"))
    one.stopped_when = bytes_of_each(one, *values);
  one.stop_needs = read_settings(keys, "stop_needs", map);
  one.moves_unless = read_settings(keys, "moves_unless", map);
  if (const Spec* names = keys.find("replaces")) {
    for (const Literal& name : literals_of(*names, "replaces"))
      one.replaces.push_back(register_named(map, name.text, *names).name);
  }
}

std::size_t find_space(const RegisterMap& map, std::string_view name, std::string& problem) {
  std::vector<std::string> names;
  for (const AddressSpace& space : map.spaces) {
    if (space.name == name) return names.size();
    names.push_back(space.name);
  }
  problem = "no address space " + quote(name) +
            (names.empty() ? "; add [spaces], or extend a layout that has some, such as modbus"
                           : suggest(name, names));
  return 0;
}

void read_tables(const Spec& tables, LayoutBuilder& layouts, RegisterMap& map) {
  std::vector<const Spec*> nodes;
  const SpecTable spaces(tables, "registers");
  for (const Spec& table : spaces.own().items) {
    std::string problem;
    const std::size_t space = find_space(map, table.key, problem);
    if (!problem.empty()) fail_at(table, problem);
    const SpecTable registers(table, "registers." + table.key);
    for (const Spec& node : registers.own().items) {
      if (node.kind == Spec::Kind::boolean && node.text == "false") continue;  // a base's, removed
      if (map.find(node.key) != nullptr) fail_at(node, quote(node.key) + " is defined twice");
      map.registers.push_back(read_register(node, map, space, layouts));
      nodes.push_back(&node);
    }
  }
  for (std::size_t index = 0; index < nodes.size(); ++index)
    read_register_motion(SpecTable(*nodes[index], "a register"), map, map.registers[index]);
  std::ranges::stable_sort(map.registers, {},
                           [](const Register& one) { return std::pair(one.space, one.address); });
}

/// "f32", "u16[4]" or "text[8]", as the keys of a field.
Specs keys_of_type(std::string_view type) {
  const std::size_t bracket = type.find('[');
  Specs keys{text_spec("type", type.substr(0, bracket))};
  if (bracket == type.npos) return keys;
  const std::string_view digits = type.substr(bracket + 1, type.size() - bracket - 2);
  const auto count = type.ends_with(']') ? parse_whole(digits, 1, max_message_size) : std::nullopt;
  if (!count) throw UsageError(quote(type) + " is not a type such as f32, u16[4] or text[8]");
  const bool is_string = keys[0].text == "text" || keys[0].text == "bytes";
  keys.push_back(is_string ? number_spec("bits", 8 * *count) : number_spec("count", *count));
  return keys;
}

}  // namespace

std::string settings_text(const RegisterSettings& settings) {
  std::vector<std::string> texts;
  for (const RegisterSetting& setting : settings) texts.push_back(setting.text);
  return list_of(texts, "and");
}

std::shared_ptr<const RegisterMap> read_registers(const SpecTable& file, LayoutBuilder& layouts,
                                                  const ProtocolSchema& protocol) {
  RegisterMap map{read_address_spaces(file, protocol)};
  if (const Spec* tables = file.find("registers")) read_tables(*tables, layouts, map);
  map.identify = read_settings(file, "identify", map);
  if (const Spec* node = file.find("eeprom")) {
    const SpecTable eeprom(*node, "eeprom");
    eeprom.allow({"refused_unless", "lost_unless"});
    map.eeprom_refused_unless = read_settings(eeprom, "refused_unless", map);
    map.eeprom_lost_unless = read_settings(eeprom, "lost_unless", map);
  }
  return map.spaces.empty() ? nullptr : std::make_shared<const RegisterMap>(std::move(map));
}

Register describe_register(const RegisterMap& map, const std::string& text) {
  const std::vector<std::string_view> parts = split(text, ':');
  if (parts.size() != 3 && parts.size() != 4) {
    throw UsageError(fmt::format("{} is not SPACE:ADDRESS:TYPE, as in {}:0x10:u16", quote(text),
                                 map.spaces[0].name));
  }
  std::string problem;
  const std::size_t space = find_space(map, parts[0], problem);
  if (!problem.empty()) throw UsageError(problem);
  Specs keys = keys_of_type(parts[2]);
  keys.push_back(text_spec("address", parts[1]));
  if (parts.size() == 4) keys.push_back(text_spec("byte_order", parts[3]));

  const Spec empty_file{Spec::Kind::table};
  const SpecTable file(empty_file, "the file");
  LayoutBuilder layouts(file);
  try {
    Register one = read_register(table_spec("value", std::move(keys)), map, space, layouts);
    one.name = one.value.name = text;
    std::ranges::find_if(one.value.forms[0].fields, &Field::in_record)->name = text;
    return one;
  } catch (const LayoutError& error) {
    std::string_view what = error.what();
    consume(what, ":1: ");  // there is no file and no line
    throw UsageError(fmt::format("{}: {}", terminal_safe(text), what));
  }
}

}  // namespace rover
