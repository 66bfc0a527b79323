#include "common/cli/node_option.hpp"
#include "rover-scan/bus_search.hpp"
#include "rover-scan/link_line.hpp"
#include "rover-scan/lone_search.hpp"
#include "rover-scan/scan_report.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

/// Without -p there is one, which is null.
std::vector<const Protocol*> chosen_protocols(const Catalog& catalog, const ScanOptions& options) {
  if (options.protocol.name.empty()) return {nullptr};
  catalog.select(options.protocol.name);  // for its advice about a name that is not known
  std::vector<const Protocol*> protocols = catalog.protocols_of(options.protocol.name);
  for (const Protocol* protocol : protocols) {
    for (const Node node : options.nodes) check_node(protocol->schema, node);
  }
  return protocols;
}

std::string speeds_text(std::vector<SerialSettings> speeds, const LinkLine& line) {
  if (!line.settings()) return "";
  std::erase_if(speeds,
                [&](const auto& speed) { return std::ranges::count(line.refused(), speed); });
  Words texts;
  for (const SerialSettings& speed : speeds) {
    const std::string format = speed.line_text();
    texts.push_back(fmt::format("{}{}", speed.baud, format == "8N1" ? "" : " " + format));
  }
  return fmt::format(" at {} baud", fmt::join(texts, ", "));
}

/// One run. It keeps what there is to say if nothing is found.
class Scan {
 public:
  Scan(const Catalog& catalog, const ScanOptions& options, LinkLine& line, ScanReport& report)
      : catalog_(catalog), options_(options), line_(line), report_(report) {}

  void search(const Protocol* protocol) {
    const std::vector<SerialSettings> speeds =
        line_.is_tunable() ? speeds_to_try(protocol, options_)
                           : std::vector{line_.settings().value_or(options_.link.serial)};
    const bool has_probe = protocol != nullptr && !protocol->schema.scan.probe.empty();
    if (has_probe && !protocol->schema.node.field.empty()) return search_bus(*protocol, speeds);
    if (protocol != nullptr && !has_probe)
      report_.note(protocol->name() + " has no probe, so this only listens for it");
    LoneSearch search(catalog_, protocol, line_, report_);
    search.run(speeds, options_.wait);
    tried_.push_back((has_probe ? "sent " + protocol->schema.scan.probe : "listened") +
                     speeds_text(speeds, line_));
    if (const SpeedSample* likeliest = likeliest_speed(search.samples()))
      heard_at_ = likeliest->speed;
    for (const SpeedSample& sample : search.samples())
      has_noise_ = has_noise_ || !sample.bytes.empty();
  }

  Words explain_failure() const {
    Words lines{
        fmt::format("nothing found on {}: {}", options_.endpoint.text, fmt::join(tried_, "; "))};
    const bool is_named = !options_.protocol.name.empty();
    if (has_echo_) lines.emplace_back("the adapter echoes what is sent, so it is itself working");
    if (has_noise_ && is_named) {
      lines.emplace_back("other bytes came; without -p, rover-scan listens for what they are");
    } else if (has_noise_) {
      lines.push_back(unknown_bytes_text());
    } else if (options_.endpoint.is_network()) {
      lines.emplace_back("check the protocol; a slow device needs -w, as in -w 1s");
    } else {
      lines.emplace_back(
          "check the device's own power, the ground, and that RX and TX (or A and B) are not "
          "swapped");
      lines.emplace_back(is_named
                             ? "a slow device needs -w, as in -w 300ms; -b names any other speed"
                             : "a servo or a meter speaks only when asked, so name it, as in -p "
                               "dynamixel or -p modbus");
    }
    return lines;
  }

 private:
  void search_bus(const Protocol& protocol, const std::vector<SerialSettings>& speeds) {
    BusSearch search(catalog_, protocol, line_, report_, {speeds, options_.nodes, options_.wait});
    search.run();
    const NodeRule& rule = protocol.schema.node;
    const std::string nodes = options_.nodes.empty()
                                  ? fmt::format("nodes {} to {}", rule.first, rule.last)
                                  : count_of(options_.nodes.size(), "node");
    tried_.push_back(fmt::format("sent {} to {}{}", protocol.schema.scan.probe, nodes,
                                 speeds_text(speeds, line_)));
    has_noise_ = has_noise_ || search.has_heard_noise();
    has_echo_ = has_echo_ || search.has_heard_echo();
  }

  std::string unknown_bytes_text() const {
    std::string text = "bytes came, but fit no known protocol";
    std::string command = "rover-sniff " + options_.endpoint.text;
    if (line_.settings() && !heard_at_)
      return text +
             ", and look like noise at each speed; check the wiring, or name another speed with "
             "-b, and then try rover-guess";
    if (line_.settings() && heard_at_) {
      text += fmt::format("; the likeliest speed is {} baud", heard_at_->baud);
      command += fmt::format(" -b {}", heard_at_->baud);
    }
    return fmt::format("{}. To work out a layout: {} --duration 10s | rover-guess", text, command);
  }

  const Catalog& catalog_;
  const ScanOptions& options_;
  LinkLine& line_;
  ScanReport& report_;
  Words tried_;
  std::optional<SerialSettings> heard_at_;
  bool has_noise_ = false;  ///< bytes came that showed no device
  bool has_echo_ = false;
};

void run(Console& console, ScanOptions options) {
  const Catalog catalog = options.protocol.load();
  const std::vector<const Protocol*> protocols = chosen_protocols(catalog, options);
  if (!options.protocol.name.empty())
    use_serial_defaults(catalog, options.protocol.name, options.link);
  Session session(console);
  ScanReport report(console, catalog, options);
  try {
    LinkLine line(session, options.endpoint, options.link, options.record);
    report.shows_speed = line.settings().has_value();
    if (report.shows_speed && !line.is_tunable())
      report.note("another tool holds the port, so only its speed is tried");
    Scan scan(catalog, options, line, report);
    for (const Protocol* protocol : protocols) scan.search(protocol);
    report.erase_progress();
    for (const SerialSettings& speed : line.refused())
      report.note(fmt::format("the port cannot do {}", speed_text(speed)));
    for (const std::string& text : report.finds() == 0 ? scan.explain_failure() : Words())
      console.report(Status::no_reply, text);
  } catch (const SearchEnded&) {
    report.erase_progress();
    if (report.finds() == 0) console.report(Status::no_reply, "interrupted with nothing found");
  }
  report.advise();
}

}  // namespace
}  // namespace rover

int main(int argc, char** argv) {
  return rover::run_tool("rover-scan", [&](rover::Console& console) {
    rover::run(console, rover::read_scan_options(console, argc, argv));
  });
}
