#include "common/live/repeated_frame.hpp"
#include "common/live/reply_printer.hpp"
#include "common/print/error_record.hpp"
#include "exchange/sides.hpp"
#include "rover-send/input_source.hpp"

namespace rover {
namespace {

/// What a frame waits for, from the options and its message.
std::optional<Expectation> expectation_of(const Outgoing& frame, const Catalog& catalog,
                                          const SendOptions& options) {
  constexpr Duration implied_wait = std::chrono::seconds(5);
  const Message* message = frame.message;
  const bool wants_replies = !options.reply.empty() || options.replies > 1 ||
                             options.retries != 0 || options.print.with_request;
  // A log has the replies in it, and keeps its own time.
  const bool has_usual_wait =
      message != nullptr && !(options.sender.pacing.replay && !message->rules().log_format.empty());
  const Duration usual_wait = has_usual_wait ? message->rules().usual_wait(*message) : Duration{};
  const Duration wait = options.wait.value_or(wants_replies ? implied_wait : usual_wait);
  if (wait == Duration::zero()) return std::nullopt;
  const std::string& reply =
      options.reply.empty() && message != nullptr ? message->info().reply : options.reply;
  return Expectation{reply.empty() ? nullptr : &reply_selection(catalog, reply), wait,
                     options.replies, options.retries};
}

/// Whether a message is sent for the sake of its reply, as far as its layout tells.
bool is_read(const Message* message) {
  return message != nullptr && !message->info().reply.empty() &&
         !message->info().conversation.bears_on_motion();
}

/// What a table has columns for, and --fields may name.
const MessageSet* printed_replies(const Catalog& catalog, const SendOptions& options) {
  const std::string reply = Sides(catalog, options.protocol.name, options.reply).reply();
  const bool is_table = options.print.format == PrintOptions::Format::csv;
  const bool needs_keys = !options.is_text && (is_table || !options.print.fields.empty());
  return needs_keys || !options.reply.empty() ? &catalog.selection(reply) : nullptr;
}

/// What hex is checked against; null without -p.
const MessageSet* sent_messages(const Catalog& catalog, const SendOptions& options) {
  if (options.protocol.name.empty()) return nullptr;
  const Direction direction = options.direction == Direction::rx ? Direction::rx : Direction::tx;
  return &catalog.selection(options.protocol.name, {direction, false, std::nullopt});
}

void send(Console& console, SendOptions options) {
  const Catalog catalog = options.protocol.load();
  options.print.is_live = options.print.are_replies = true;
  RecordPrinter printer(console, options.print, catalog, {printed_replies(catalog, options)});
  use_serial_defaults(
      catalog, options.protocol.name.empty() ? options.reply : options.protocol.name, options.link);

  Session session(console);
  Transport transport(options.endpoint, options.link);
  Outbox outbox(console, catalog, options, transport);
  bool has_advised_wait = options.wait || options.sender.pacing.replay;
  const auto expect = [&](const Outgoing& frame) {
    const std::optional<Expectation> expectation = expectation_of(frame, catalog, options);
    if (!expectation && is_read(frame.message) && !std::exchange(has_advised_wait, true))
      console.note(frame.message->name() + " has a reply; add -w 1s to wait for it and print it");
    return expectation;
  };
  const auto run = [&](FrameSource&& source) {
    ReplyPrinter replies(printer, catalog, options.endpoint.text);
    Sender(session, transport, replies, catalog, options.sender, source, expect).run();
  };

  Input input("-");
  const bool has_other_input = options.capture.hex || options.sender.pacing.replay;
  if (!options.assignments.empty() ||
      (!has_other_input && outbox.encoding().needs_no_input(input))) {
    const Value record = record_from_assignments(options.assignments);
    RepeatedFrame frames([&] { return outbox.encode(record, {}); }, options.sender.repeat);
    if (frames.is_exhausted() && options.print.with_errors)
      print_error_record(console.out, "refused", console.last_error());
    run(std::move(frames));
  } else {
    run(InputSource(input, outbox, catalog, sent_messages(catalog, options), options));
  }
}

}  // namespace
}  // namespace rover

int main(int argc, char** argv) {
  return rover::run_tool("rover-send", [&](rover::Console& console) {
    rover::send(console, rover::read_send_options(console, argc, argv));
  });
}
