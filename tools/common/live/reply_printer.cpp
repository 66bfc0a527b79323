#include "common/live/reply_printer.hpp"

#include "common/print/error_record.hpp"

namespace rover {

/// Null without --with-request.
const Value* ReplyPrinter::request_of(const Question& question) {
  if (!printer_.options().with_request) return nullptr;
  if (question.message() != nullptr) {
    decode_own(catalog_, *question.message(), question.frame(), printer_.options().unscaled,
               request_);
  } else {
    request_ = {};
    request_.add(Value::of_text("_hex", request_.keep(to_hex(question.frame()))));
  }
  return &request_.values;
}

void ReplyPrinter::print_error(std::string_view kind, std::string_view detail,
                               const Question* question) {
  if (!printer_.options().with_errors) return;
  print_error_record(console_.out, kind, detail,
                     question != nullptr ? request_of(*question) : nullptr);
}

void ReplyPrinter::print_reply(const Question& question, const std::function<void()>& print) {
  printer_.set_request(request_of(question));
  const std::uint64_t errors = console_.errors();
  print();
  // Only --strict makes an error of a reply, and then that is not printed.
  if (console_.errors() != errors) print_error("bad_reply", console_.last_error(), &question);
}

void ReplyPrinter::replied(const Question& question, const Frame& reply, const Place& place) {
  if (question.message() != nullptr)
    printer_.follow_request({question.message(), question.frame(), question.frame()});
  print_reply(question, [&] { printer_.frame(reply, place); });
}

void ReplyPrinter::replied_raw(const Question& question, ByteView reply, const Place& place) {
  print_reply(question, [&] { printer_.raw(reply, place); });
}

std::string ReplyPrinter::name_of(const Question& question) const {
  if (question.message() == nullptr) {
    const std::string_view text = trim(as_text(question.frame()));
    const bool is_text = text.size() > 1 && std::ranges::all_of(text, is_printable_ascii);
    return is_text ? quote(text) : hex_excerpt(question.frame());
  }
  Record request;
  decode_own(catalog_, *question.message(), question.frame(), printer_.options().unscaled, request);
  return brief_text(request);
}

void ReplyPrinter::failed(const Question& question, const Place& place) {
  const std::string what = fmt::format("{}the device answered with an error to {}",
                                       where({place.origin}), name_of(question));
  question.expectation().is_printed ? console_.error(what) : console_.note(what + "; -w shows it");
}

void ReplyPrinter::timed_out(const Question& question, std::uint64_t received, bool had_interim) {
  const Expectation& expectation = question.expectation();
  const std::string what =
      fmt::format("within {} to {}", duration_text(expectation.wait), name_of(question));
  const std::uint64_t due = question.is_to_all()
                                ? expectation.count
                                : std::max(expectation.count, question.replies_due());
  const std::string failure =
      received != 0 ? fmt::format("{}: only {} of {} replies {}", source_, received, due, what)
                    : fmt::format("{}: no {}reply {}", source_, had_interim ? "final " : "", what);
  if (expectation.is_printed && received < expectation.count)
    print_error("timeout", failure, &question);
  if (received != 0) return console_.warning(failure);
  console_.raise(Status::no_reply);
  console_.error(failure);
  printer_.heard_only_junk();
}

void ReplyPrinter::passed_over(const Message& message, const Place& place) {
  printer_.pass_over(message, {place.origin});
}

void ReplyPrinter::came_late(const Question& question) {
  console_.note(fmt::format("{}: skipped a late reply to {}", source_, name_of(question)));
}

void ReplyPrinter::came_too(const Question& question, std::uint64_t count) {
  if (std::exchange(has_counted_others_, true)) return;
  console_.note(fmt::format("{}: {} more {} to {}; -n {} prints them all", source_, count,
                            count == 1 ? "reply came" : "replies came", name_of(question),
                            question.expectation().count + count));
}

}  // namespace rover
