#include "common/cli/capture_options.hpp"

#include "capture/log/line_reading.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

/// In the order of InputFormat.
const Words capture_formats{"auto", "hex", "decimal", "binary", "xxd",    "xxd-e",  "hexdump",
                            "od",   "c",   "python",  "socat",  "saleae", "sigrok", "tlog"};

}  // namespace

const std::string& name_of(InputFormat format) {
  return capture_formats.at(static_cast<std::size_t>(format));
}

std::vector<Option*> CaptureOptions::declare(CommandLine& command_line, bool takes_records) {
  Words formats = capture_formats;
  if (takes_records) formats.insert(formats.end(), {"json", "csv"});
  return {&command_line.value("-x,--hex", "TEXT", "the bytes, in place of standard input",
                              [this](const std::string& text) {
                                hex = text;
                                guesses_binary = false;
                              }),
          &command_line.choice("-i,--input", "FORMAT", list_of(formats), format, formats)};
}

void declare_framing(CommandLine& command_line, Framing& framing) {
  command_line.choice("--framing", "MODE", "auto, lines (each is whole frames) or stream", framing,
                      {"auto", "lines", "stream"});
}

void CaptureOptions::feed_argument(InputReader& handler) const {
  handler.feed(hex.value_or(""));
  if (format != InputFormat::binary && format != InputFormat::tlog) handler.feed("\n");
  handler.finish();
}

void read_inputs(Console& console, const CaptureOptions& options, Words paths,
                 const ReadInput& read) {
  if (options.hex) {
    if (!paths.empty())
      throw UsageError("-x does not go with files; put quotes around bytes with spaces");
    return read("", [&](InputReader& reader) { options.feed_argument(reader); });
  }
  if (paths.empty()) paths.emplace_back("-");
  for (const std::string& path : paths) {
    std::optional<Input> input;
    try {
      input.emplace(path);
    } catch (const IoError& error) {
      const bool is_bytes = all_hex(path) || looks_like_data(path) || path.starts_with('$');
      console.report(Status::failed,
                     std::string(error.what()) + (is_bytes ? "; give bytes with -x" : ""));
      continue;
    }
    read(input->name(), [&](InputReader& reader) { input->pump(reader, console.out); });
  }
}

void read_captures(Console& console, const CaptureOptions& options, Words paths,
                   const MessageSet& selection, const MakeSink& make_sink) {
  read_inputs(console, options, std::move(paths), [&](const std::string& source, const auto& pump) {
    const auto sink = make_sink(source);
    CaptureReader reader(*sink, options, &selection);
    pump(reader);
  });
}

}  // namespace rover
