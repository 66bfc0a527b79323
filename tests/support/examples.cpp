#include "support/examples.hpp"

#include "core/text.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

/// The space leaves out the rows of a table, such as "rover-decode, hex to JSON".
bool runs_a_tool(std::string_view line) {
  return std::ranges::any_of(tool_names, [&](const std::string& tool) {
    return line.starts_with(tool + ' ') || contains(line, "| " + tool);
  });
}

std::string without_doubled_backslashes(std::string page) {
  for (std::size_t at = 0; (at = page.find("\\\\", at)) != page.npos; ++at) page.erase(at, 1);
  return page;
}

std::string examples_of_help(const std::string& tool) {
  std::string block = "```\n";
  const std::string help = run(tool + " --help").out;
  const Strings lines = lines_of(help.substr(help.find("Examples:\n")));
  for (std::size_t at = 1; at < lines.size(); ++at) block += fmt::format("$ {}\n", trim(lines[at]));
  return block + "```\n";
}

}  // namespace

std::vector<ManualExample> examples_in(std::string_view page) {
  std::vector<ManualExample> examples;
  bool is_in_block = false;
  bool takes_output = false;
  bool goes_on = false;
  for (const std::string& whole : lines_of(page)) {
    std::string_view line = whole;
    bool is_command = true;
    if (line.starts_with("```")) {
      is_in_block = !is_in_block;
      takes_output = is_command = false;
    } else if ((takes_output && consume(line, "> ")) || goes_on) {
      examples.back().command.append("\n").append(line);
    } else if (is_in_block && consume(line, "$ ")) {
      examples.push_back({std::string(line)});
      takes_output = true;
    } else if (is_in_block && !takes_output && runs_a_tool(line)) {
      examples.push_back({std::string(line)});
    } else {
      if (takes_output) examples.back().shown += whole + '\n';
      is_command = false;
    }
    goes_on = is_command && (line.ends_with('\\') || line.ends_with('|'));
  }
  return examples;
}

std::vector<ManualExample> all_examples() {
  std::string pages;
  for (const std::string& tool : tool_names) pages += examples_of_help(tool);
  for (const std::string& path : files_in(source_path("man"))) {
    if (path.ends_with(".scd")) pages += without_doubled_backslashes(slurp(path));
  }
  std::vector<ManualExample> examples = examples_in(pages);
  for (const ManualExample& example : examples_in(slurp(source_path("README.md")))) {
    if (contains(example.command, "/dev/tty")) examples.push_back(example);
  }
  return examples;
}

std::string block_from(const std::string& page, std::string_view start) {
  const std::string text = slurp(source_path(page));
  const std::size_t at = text.find(start);
  return text.substr(at, text.find("```", at) - at);
}

}  // namespace rover::test
