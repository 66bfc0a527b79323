#include "schema/toml/toml_writer.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "core/unicode.hpp"
#include "text/json.hpp"

namespace rover {
namespace {

bool is_table(const Spec& node) { return node.kind == Spec::Kind::table; }

bool is_list_of_tables(const Spec& node) {
  return node.kind == Spec::Kind::list && !node.items.empty() &&
         std::ranges::all_of(node.items, is_table);
}

std::string toml_key(const std::string& key) {
  const auto is_bare = [](char c) { return is_letter(c) || is_digit(c) || is_one_of(c, "_-"); };
  return !key.empty() && std::ranges::all_of(key, is_bare) ? key : json_string(key);
}

/// JSON's strings are TOML's too.
std::string inline_value(const Spec& node) {
  if (node.kind == Spec::Kind::text) return json_string(node.text);
  if (!is_table(node) && node.kind != Spec::Kind::list) return node.text;
  std::vector<std::string> items;
  items.reserve(node.items.size());
  for (const Spec& item : node.items)
    items.push_back((is_table(node) ? toml_key(item.key) + " = " : "") + inline_value(item));
  return is_table(node) ? fmt::format("{{ {} }}", fmt::join(items, ", "))
                        : fmt::format("[{}]", fmt::join(items, ", "));
}

std::string line_end_of(const Spec& node) {
  return node.comment.empty() ? "\n" : "  # " + terminal_safe(node.comment) + '\n';
}

std::string key_and_value(const Spec& node) {
  const std::string start = toml_key(node.key) + " = ";
  if (!is_list_of_tables(node)) return start + inline_value(node) + line_end_of(node);
  std::string text = start + "[\n";
  for (const Spec& item : node.items) text += "  " + inline_value(item) + ',' + line_end_of(item);
  return text + "]\n";
}

std::string section(const std::string& heading, const Spec& table) {
  std::string text = "\n[" + heading + ']' + line_end_of(table);
  for (const Spec& item : table.items) text += key_and_value(item);
  return text;
}

}  // namespace

std::string write_toml(const Spec& root) {
  std::string keys;  // TOML needs them before the first section
  std::string sections;
  for (const Spec& node : root.items) {
    if (is_table(node)) {
      sections += section(toml_key(node.key), node);
    } else if (is_list_of_tables(node)) {
      for (const Spec& table : node.items)
        sections += section('[' + toml_key(node.key) + ']', table);
    } else {
      keys += key_and_value(node);
    }
  }
  return keys + sections;
}

}  // namespace rover
