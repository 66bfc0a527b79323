#include "rover-scan/scan_report.hpp"

#include "rover-scan/prober.hpp"
#include "schema/registers.hpp"
#include "text/json.hpp"

namespace rover {
namespace {

/// Those that the user gave, and that any tool needs to reach the device.
std::string link_options_text(const LinkOptions& link) {
  std::string text;
  for (const auto& [name, is_on] :
       {std::pair("dtr", link.chosen_lines.dtr), std::pair("rts", link.chosen_lines.rts)}) {
    if (is_on) text += fmt::format(" --{} {}", name, *is_on ? "on" : "off");
  }
  if (link.chose_flow) text += " --flow " + link.serial.flow_text();
  if (link.settle != Duration::zero()) text += fmt::format(" --settle {}", to_seconds(link.settle));
  return text;
}

}  // namespace

ScanReport::ScanReport(Console& console, const Catalog& catalog, const ScanOptions& options)
    : console_(console),
      catalog_(catalog),
      options_(options),
      shows_progress_(console.err.takes_escapes()) {}

void ScanReport::trying(const std::string& step) {
  constexpr Duration between_draws = std::chrono::milliseconds(100);
  if (!shows_progress_ || Clock::now() < drawn_at_ + between_draws) return;
  drawn_at_ = Clock::now();
  has_progress_ = true;
  const std::string_view shown =
      shows_speed ? step : std::string_view(step).substr(std::min(step.find("node"), step.size()));
  console_.err.write(fmt::format("\rtrying {} ({} found)\x1b[K", shown, finds_));
}

void ScanReport::erase_progress() {
  if (!std::exchange(has_progress_, false)) return;
  drawn_at_ = {};
  console_.err.write("\r\x1b[K");
  console_.err.write_some_quietly();
}

void ScanReport::note(const std::string& what) {
  erase_progress();
  console_.note(what);
}

std::string ScanReport::json_of(const Find& find) const {
  Record record;
  record.add(Value::of_text("protocol", find.protocol));
  if (shows_speed) record.add(Value::of_number("baud", find.settings.baud));
  if (shows_speed) record.add(Value::of_text("line", record.keep(find.settings.line_text())));
  if (find.node != only_node) record.add(Value::of_number("node", find.node));
  record.warnings = find.warnings;
  record.add_warnings();
  return json_text(record.values);
}

std::string ScanReport::text_of(const Find& find) const {
  std::string text = find.protocol;
  if (find.node != only_node) text += fmt::format("  node {}", find.node);
  return shows_speed ? text + "  " + speed_text(find.settings) : text;
}

void ScanReport::found(const Find& find) {
  erase_progress();
  if (find.warnings.empty() || !console_.strict) {
    const bool as_json = options_.format == ScanOptions::Format::json;
    console_.out.write((as_json ? json_of(find) : text_of(find)) + '\n');
    console_.out.write_some();
  }
  const std::string subject = find.node == only_node ? "" : fmt::format("node {}: ", find.node);
  for (const std::string& warning : find.warnings)
    find.is_garbled ? console_.error(subject + warning) : console_.warning(subject + warning);
  if (!find.is_garbled) sound_finds_.push_back(find);
  if (++finds_ == options_.count) throw SearchEnded{};
}

std::string ScanReport::next_command() const {
  const Find& first = sound_finds_[0];
  const ProtocolSchema& schema = catalog_.protocol_of(first.protocol)->schema;
  std::string common = options_.endpoint.text;
  for (const std::string& path : options_.protocol.layouts) common += " -L " + path;
  if (shows_speed) common += fmt::format(" -b {}", first.settings.baud);
  const std::string usual_line = schema.serial.line.empty() ? "8N1" : schema.serial.line;
  if (shows_speed && first.settings.line_text() != usual_line)
    common += " --line " + first.settings.line_text();
  common += link_options_text(options_.link);
  if (!first.was_asked) return fmt::format("rover-sniff {} -p {} --watch", common, first.protocol);

  const Duration wait = options_.wait.value_or(Duration{});
  if (first.echoes) common += " --echo";
  if (wait > wait_for_known_device || !schema.registers)
    common += fmt::format(" -w {}", std::max(1.0, to_seconds(wait)));
  if (!schema.registers) {
    std::string command = fmt::format("rover-send {} -p {}", common, schema.scan.probe);
    for (const auto& [key, value] : schema.scan.values)
      command += fmt::format(" {}={}", key, value.text);
    if (first.node != only_node) command += fmt::format(" {}={}", schema.node.field, first.node);
    return command;
  }
  std::vector<Node> nodes;
  for (const Find& find : sound_finds_) {
    if (find.protocol == first.protocol && find.settings == first.settings)
      nodes.push_back(find.node);
  }
  std::string command = fmt::format("rover-reg {} -p {}", common, first.protocol);
  if (first.node != only_node) command += fmt::format(" --node {}", fmt::join(nodes, ","));
  const RegisterMap& map = *schema.registers;
  return map.registers.empty() ? fmt::format("{} {}:0:u{}", command, map.spaces.back().name,
                                             8 * map.spaces.back().address_size)
                               : command;
}

void ScanReport::advise() {
  if (console_.err.is_terminal() && !sound_finds_.empty()) note("next, try: " + next_command());
}

}  // namespace rover
