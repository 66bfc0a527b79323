#include "common/print/describe.hpp"

#include <numeric>

#include "common/print/explain.hpp"
#include "common/print/schema_json.hpp"
#include "common/print/screen.hpp"
#include "core/unicode.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

constexpr std::size_t bits_a_row = 32;

std::string size_text(const MessageInfo& info) {
  return info.size_text.empty() ? "text" : info.size_text;
}

/// The bits up to the first field that varies.
std::size_t fixed_bits(const MessageInfo& info) {
  std::size_t end = 0;
  for (const FieldInfo& field : *info.fields)
    end = std::max(end, field.bits.offset + field.bits.size);
  return end;
}

/// One row of the diagram: two characters a bit.
std::string diagram_row(const MessageInfo& info, std::size_t first, const Palette& palette) {
  std::vector<std::size_t> in_wire_order(info.fields->size());
  std::iota(in_wire_order.begin(), in_wire_order.end(), 0);
  std::ranges::stable_sort(in_wire_order, {},
                           [&](std::size_t index) { return (*info.fields)[index].bits.offset; });
  std::string row = "|";
  for (const std::size_t index : in_wire_order) {
    const FieldInfo& field = (*info.fields)[index];
    const std::size_t start = std::max(field.bits.offset, first);
    const std::size_t end = std::min(field.bits.offset + field.bits.size, first + bits_a_row);
    if (start >= end) continue;
    const std::size_t width = 2 * (end - start) - 1;
    const std::string label =
        count_characters(field.name) <= width ? field.name : std::string(1, field_key(index));
    row += palette.paint(centre(label, width, " "), Palette::field_style(index)) + "|";
  }
  return row;
}

std::string diagram(const MessageInfo& info, const Palette& palette) {
  const auto rule = [](std::size_t bits) { return "     +" + repeat("-+", bits) + "\n"; };
  const std::size_t total = fixed_bits(info);
  std::string text = "     ";
  for (std::size_t bit = 0; bit < std::min(total, bits_a_row); ++bit)
    text += fmt::format(" {}", bit % 8);
  text = palette.paint(text, Palette::dim) + "\n" + rule(std::min(total, bits_a_row));
  std::string previous;
  for (std::size_t first = 0; first < total; first += bits_a_row) {
    const std::string row = diagram_row(info, first, palette);
    if (std::exchange(previous, row) == row) continue;  // the middle of a long field
    text += fmt::format("{:4} {}\n{}", first / 8, row, rule(std::min(total - first, bits_a_row)));
  }
  return text;
}

std::string field_table(const MessageInfo& info, const Palette& palette) {
  constexpr std::size_t detail_width = 52;
  std::vector<Row> rows;
  for (std::size_t index = 0; index < info.fields->size(); ++index) {
    const FieldInfo& field = (*info.fields)[index];
    const std::string_view style = Palette::field_style(index);
    const bool has_bits = field.bits.size != 0;
    const bool is_little = field.bits.least_first && field.bits.size > 8;
    rows.push_back({{has_bits ? std::string(1, field_key(index)) : "", style},
                    {field.name, style},
                    {has_bits ? range_label(field.bits.offset, field.bits.size) : ""},
                    {field.type + (is_little ? " LE" : "")}});
    std::string detail(trim(field.values + " " + field.unit));
    if (!field.notes.empty()) detail += (detail.empty() ? "" : "; ") + field.notes;
    for (const std::string& line : wrap(detail, detail_width)) {
      if (rows.back().size() > 4) rows.emplace_back(4);
      rows.back().push_back({line});
    }
  }
  add_heading(rows, {"", "field", "bits", "type", "values"});
  return table_text(rows, palette);
}

/// Empty for a message that starts no motion.
std::string stop_line(const MessageInfo& info) {
  const Conversation& conversation = info.conversation;
  if (conversation.stop.empty())
    return conversation.may_move ? "May start motion, and has no stop\n" : "";
  Words fields;
  for (const FieldValues& rule : conversation.stop_values) fields.push_back(rule.field);
  std::string line = "Stopped by " + conversation.stop;
  if (!fields.empty()) line += ", which resets " + list_of(fields, "and");
  Words address = conversation.match;
  std::erase_if(address, [&](const std::string& field) { return conversation.is_fresh(field); });
  if (!address.empty()) line += ", for each " + list_of(address, "and");
  if (conversation.stop_needs) line += ", only after " + conversation.stop_needs->text;
  return line + '\n';
}

std::string describe_message(const MessageInfo& info, const Palette& palette) {
  std::string text =
      fmt::format("{}  {}\n", palette.paint(info.name, Palette::bold), size_text(info));
  if (!info.description.empty()) text += info.description + '\n';
  if (!info.reply.empty()) text += fmt::format("Answered by {}\n", info.reply);
  text += stop_line(info);
  if (!info.diagram_note.empty()) text += info.diagram_note + '\n';
  if (fixed_bits(info) != 0) {
    text +=
        fmt::format("\nBit 0 of a byte is its {} significant.\n{}",
                    (*info.fields)[0].bits.least_first ? "least" : "most", diagram(info, palette));
  }
  return text + '\n' + field_table(info, palette);
}

/// So that a few long names do not push out every description.
std::vector<std::string> lines_with_long_names_apart(const std::vector<Row>& rows,
                                                     const Palette& palette) {
  constexpr std::size_t longest_aligned = 26;
  const auto is_long = [](const Row& row) { return display_width(row[0].text) > longest_aligned; };
  std::vector<Row> aligned = rows;
  std::ranges::replace_if(aligned, is_long, Row());
  std::vector<std::string> lines = table_lines(aligned, palette);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (is_long(rows[at])) lines[at] = table_lines({rows[at]}, palette)[0];
  }
  return lines;
}

/// Each row stays one line, for grep. --describe has the whole of a description that is cut.
std::string list_text(const std::vector<Row>& rows, const Palette& palette) {
  constexpr std::size_t usual_width = 80;
  const std::size_t width = chosen_width().value_or(usual_width);
  std::string text;
  std::vector<std::string> lines = table_lines(rows, palette);
  const auto is_too_wide = [width](const std::string& line) { return display_width(line) > width; };
  if (std::ranges::any_of(lines, is_too_wide)) lines = lines_with_long_names_apart(rows, palette);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    // Only the description may be cut, since scripts read the name.
    const std::size_t before = display_width(lines[at]) - display_width(rows[at].back().text);
    text += shorten(lines[at], std::max(width, before + 1)) + '\n';
  }
  return text;
}

/// A line for each, since together they have hundreds of messages.
std::string device_list(const Catalog& catalog, bool as_json, const Palette& palette) {
  std::vector<Row> rows;
  std::string json;
  for (const std::string& name : catalog.device_names(true)) {
    if (!catalog.is_builtin_device(name)) continue;
    const Protocol& protocol = *catalog.protocol_of(name);
    rows.push_back({{name}, {protocol.schema.description}});
    json += protocol_summary_json(protocol);
  }
  return as_json ? json
                 : "\nDevices, whose messages --list -p NAME shows:\n" + list_text(rows, palette);
}

/// Each protocol has a table of its own, so that one long name does not push out all the others.
std::string message_list(const Messages& messages, bool as_json, const Palette& palette) {
  const auto protocol_of = [](const Message* message) {
    return std::string_view(message->name()).substr(0, message->name().find('.'));
  };
  std::vector<Row> rows;
  std::string text;
  for (auto message = messages.begin(); message != messages.end(); ++message) {
    const MessageInfo& info = (*message)->info();
    if (as_json) {
      text += message_summary_json(**message);
      continue;
    }
    rows.push_back({{info.name}, {size_text(info)}, {info.description}});
    if (message + 1 == messages.end() || protocol_of(message[1]) != protocol_of(*message))
      text += list_text(std::exchange(rows, {}), palette);
  }
  return text;
}

const std::string& layout_file_of(const Catalog& catalog, const std::string& name) {
  if (catalog.protocols_of(name).size() > 1) throw UsageError("-o toml prints one protocol");
  const Protocol& protocol = *catalog.protocol_of(name);
  if (protocol.rules)
    throw UsageError(fmt::format("{} {}, and has no layout file", protocol.name(),
                                 protocol.rules->why_no_layout));
  return protocol.schema.source->text;
}

}  // namespace

void DescribeOptions::declare(CommandLine& command_line) {
  command_line.flag("--list", "list the messages", list);
  command_line.flag("--describe", "show a message's fields and bits; also as -o json or toml",
                    describe);
}

bool DescribeOptions::run(const Catalog& catalog, std::string name, const Words& arguments,
                          Output& out) const {
  if (format == Format::toml && !describe) throw UsageError("-o toml needs --describe");
  if (!list && !describe) return false;
  if (name.empty() && !arguments.empty()) name = arguments[0];
  if (describe && name.empty())
    throw UsageError("--describe needs -p NAME; --list shows the names");
  Messages messages = catalog.select(name);
  const Palette palette(out.shows_colour());
  const bool as_json = format == Format::json;
  if (format == Format::toml) {
    out.write(layout_file_of(catalog, name));
  } else if (describe) {
    for (const Message* message : messages) {
      if (!as_json && message != messages[0]) out.write("\n");
      out.write(as_json ? message_schema_json(*message)
                        : describe_message(message->info(), palette));
    }
  } else {
    if (name.empty())
      std::erase_if(messages, [&](const Message* message) {
        return catalog.is_builtin_device(message->name());
      });
    out.write(message_list(messages, as_json, palette));
    if (name.empty()) out.write(device_list(catalog, as_json, palette));
  }
  return true;
}

}  // namespace rover
