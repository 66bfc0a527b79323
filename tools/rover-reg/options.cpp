#include "rover-reg/options.hpp"

#include "common/cli/node_option.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

void declare_output(CommandLine& line, Console& console, RegOptions& options) {
  options.print.format = PrintOptions::default_format(console);
  line.choice("-o,--output", "FORMAT", "json, text (default on a terminal) or csv",
              options.print.format, {"json", "text", "csv"});
  options.print.declare_fields(line).help = "print only these keys";
  line.flag("--watch", "show a live table of the values", options.watch);
  declare_encoding(line, options.encode);
  declare_strict(line, console);
  line.text("--record", "FILE", "also append the raw bytes to a recording", options.sender.record,
            Completes::file);
}

void declare_times(CommandLine& line, RegOptions& options) {
  line.whole("--repeat", "N", "read N times; 0 is forever", options.sender.repeat, 0);
  line.time("--interval", "the time from one reading to the next", options.interval);
  line.time("--duration", "end after this long", options.sender.duration);
  line.time("--for", "keep the motion going this long, then stop it",
            options.sender.keep_going_for);
  line.flag("--no-stop", "do not stop the motors when cut short", options.sender.no_stop);
  line.time("-w,--wait", "wait this long for each reply (default 500ms)", options.wait);
  line.whole("--retries", "N", "send a request again, up to N times, if no reply", options.retries,
             0);
  line.flag("--echo", "the line echoes what is sent; drop that", options.sender.echoes);
}

void settle_repeats(const CommandLine& line, RegOptions& options) {
  constexpr Duration watch_interval = std::chrono::milliseconds(100);
  if (options.watch && !line.given("--interval")) options.interval = watch_interval;
  const bool is_implied = !line.given("--repeat") && (options.watch || line.given("--interval"));
  if (is_implied || options.sender.repeat == 0) options.sender.repeat = SenderOptions::for_ever;
}

/// An option about reading says that standard input is not meant, whatever a script left there.
void settle_records(const CommandLine& line, RegOptions& options) {
  const Words reading{"--output", "--fields", "--watch", "--repeat", "--interval", "--for"};
  const bool reads =
      std::ranges::any_of(reading, [&](const std::string& name) { return line.given(name); });
  if (options.arguments.empty() && !reads) options.records = RegOptions::Records::perhaps;
  if (std::ranges::count(options.arguments, "-") == 0) return;
  if (options.arguments.size() > 1 || reads)
    throw UsageError("records on standard input do not go with names, or with options for reading");
  options.arguments.clear();
  options.records = RegOptions::Records::yes;
}

}  // namespace

RegOptions read_reg_options(Console& console, int argc, char** argv) {
  CommandLine line(
      console, {.synopsis = {"ENDPOINT -p NAME [OPTION...] [REGISTER[=VALUE]...]",
                             "ENDPOINT -p NAME [OPTION...] < RECORDS", "--list -p NAME"},
                .summary = "Read and write the registers of servos and meters by name.",
                .examples = {"rover-reg /dev/ttyUSB0 -p xl430 --node 1,2 present_position",
                             "rover-reg /dev/ttyUSB0 -p xl430 torque_enable=1 goal_position=1024",
                             "rover-reg /dev/ttyUSB0 -p modbus --node 7 input:0x10:f32"},
                .argument = [](const Words& earlier) {
                  return earlier.empty() ? Completes::endpoint : Completes::register_or_assignment;
                }});
  RegOptions options;
  options.protocol.declare(line);
  declare_nodes(line, "the devices' addresses, such as 1,2,5-8", options.nodes);
  line.flag("--list", "list the registers", options.list);
  declare_output(line, console, options);
  declare_times(line, options);
  declare_serial(line, options.link);
  declare_reconnect(line, options.link);

  options.arguments = line.parse(argc, argv);
  options.print.unscaled = options.encode.unscaled;
  if (options.list) {
    if (!line.given("--output")) options.print.format = PrintOptions::Format::text;
    return options;
  }
  line.forbid("--for", {"--no-stop", "--duration"});
  line.forbid("--watch", {"--output"});
  if (options.watch && !console.out.is_terminal()) throw UsageError("--watch needs a terminal");
  if (options.wait == Duration::zero()) throw UsageError("--wait must be above 0");
  if (options.arguments.empty() || contains(options.arguments[0], "="))
    throw UsageError("the endpoint is missing; see --help");
  options.endpoint = parse_endpoint(options.arguments[0]);
  options.arguments.erase(options.arguments.begin());
  settle_repeats(line, options);
  settle_records(line, options);
  return options;
}

}  // namespace rover
