#include "rover-scan/options.hpp"

#include "common/cli/node_option.hpp"
#include "common/live/link_options.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

/// Those of the devices that talk by themselves. 100000 baud 8E2 is S.BUS.
std::vector<SerialSettings> usual_speeds() {
  std::vector<SerialSettings> speeds;
  for (const int baud : {115200, 9600, 57600, 38400, 230400, 460800, 921600, 19200, 420000, 128000,
                         256000, 100000, 4800, 1000000, 500000, 250000, 74880, 1500000, 2400}) {
    speeds.push_back({baud});
    if (baud == 100000) speeds.back().set_line("8E2");
  }
  return speeds;
}

void take_baud_list(Option& option, ScanOptions& options) {
  option.value_name = "LIST";
  option.help = "try only these baud rates, such as 9600,115200";
  option.set = [set_one = option.set, &options](const std::string& list) {
    for (const std::string_view baud : split(list, ',')) {
      set_one(std::string(trim(baud)));
      options.bauds.push_back(options.link.serial.baud);
    }
    options.link.serial.baud = options.bauds[0];
  };
}

}  // namespace

std::vector<SerialSettings> speeds_to_try(const Protocol* protocol, const ScanOptions& options) {
  std::vector<SerialSettings> known =
      protocol != nullptr ? protocol->schema.scan.speeds : std::vector<SerialSettings>();
  if (protocol == nullptr || !protocol->schema.scan.lists_speeds) {
    for (SerialSettings speed : usual_speeds()) {
      if (protocol != nullptr) speed.set_line(known.empty() ? "8N1" : known[0].line_text());
      known.push_back(speed);
    }
  }
  std::vector<SerialSettings> speeds;
  const auto add = [&](SerialSettings speed, int baud) {
    if (options.link.chose_line) speed = options.link.serial;
    speed.baud = baud;
    speed.flow = options.link.serial.flow;
    if (std::ranges::count(speeds, speed) == 0) speeds.push_back(speed);
  };
  for (const SerialSettings& speed : known) {
    if (options.bauds.empty() || std::ranges::count(options.bauds, speed.baud) != 0)
      add(speed, speed.baud);
  }
  for (const int baud : options.bauds) {
    for (const SerialSettings& speed : known) add(protocol != nullptr ? speed : known[0], baud);
  }
  return speeds;
}

ScanOptions read_scan_options(Console& console, int argc, char** argv) {
  CommandLine line(console,
                   {.synopsis = {"ENDPOINT [-p NAME] [OPTION...]"},
                    .summary = "Find the devices on a port: their protocol, speed and address. "
                               "Without -p it\nonly listens.",
                    .examples = {"rover-scan /dev/ttyUSB0 -p dynamixel",
                                 "rover-scan /dev/ttyUSB0 -p modbus -b 9600 --node 1-20",
                                 "rover-scan /dev/ttyUSB0"},
                    .argument = [](const Words& earlier) {
                      return earlier.empty() ? Completes::endpoint : Completes::nothing;
                    }});
  ScanOptions options;
  options.protocol.declare(line);
  declare_nodes(line, "try only these addresses, such as 1,2,5-8", options.nodes);
  line.time("-w,--wait", "wait this long for each reply, or listen this long at each speed",
            options.wait);
  line.whole("-n,--count", "COUNT", "end after this many finds", options.count, 1);
  options.format =
      console.out.is_terminal() ? ScanOptions::Format::text : ScanOptions::Format::json;
  line.choice("-o,--output", "FORMAT", "json, or text (default on a terminal)", options.format,
              {"json", "text"});
  declare_strict(line, console);
  line.text("--record", "FILE", "also append the raw bytes to a recording", options.record,
            Completes::file);
  take_baud_list(*declare_serial(line, options.link)[0], options);

  const Words arguments = line.parse(argc, argv);
  line.require("--node", "--protocol");
  if (options.wait == Duration::zero()) throw UsageError("--wait must be above 0");
  if (arguments.empty())
    throw UsageError("the endpoint is missing; rover-sniff --list-ports shows the serial ports");
  if (arguments.size() > 1) throw UsageError("unexpected argument " + quote(arguments[1]));
  options.endpoint = parse_endpoint(arguments[0]);
  return options;
}

}  // namespace rover
