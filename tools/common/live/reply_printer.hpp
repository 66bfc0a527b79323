#pragma once

#include "common/live/sender.hpp"
#include "common/print/record_printer.hpp"

namespace rover {

/// Prints a sender's replies, and what became of its requests.
class ReplyPrinter final : public SenderListener {
 public:
  /// `source` is the link's name.
  ReplyPrinter(RecordPrinter& printer, const Catalog& catalog, std::string source)
      : printer_(printer),
        console_(printer.console()),
        catalog_(catalog),
        source_(std::move(source)) {}

 private:
  void not_done(std::string_view kind, std::string_view detail) override {
    print_error(kind, detail);
  }
  void replied(const Question& question, const Frame& reply, const Place& place) override;
  void replied_raw(const Question& question, ByteView reply, const Place& place) override;
  void frame(const Frame& frame, const Place& place) override { printer_.frame(frame, place); }
  void skipped(ByteView bytes) override { printer_.skipped(bytes); }
  void fault(const Fault& fault) override { printer_.fault(fault); }
  void warning(const Place& place, const std::string& what) override {
    printer_.warning(place, what);
  }
  void note(const Place& place, const std::string& what) override { printer_.note(place, what); }
  void failed(const Question& question, const Place& place) override;
  void timed_out(const Question& question, std::uint64_t received, bool had_interim) override;
  void passed_over(const Message& message, const Place& place) override;
  void came_late(const Question& question) override;
  void came_too(const Question& question, std::uint64_t count) override;

  /// Prints a record of a failure, if the user has asked for those.
  void print_error(std::string_view kind, std::string_view detail,
                   const Question* question = nullptr);
  void print_reply(const Question& question, const std::function<void()>& print);
  const Value* request_of(const Question& question);
  std::string name_of(const Question& question) const;

  RecordPrinter& printer_;
  Console& console_;
  const Catalog& catalog_;
  std::string source_;
  Record request_;
  bool has_counted_others_ = false;
};

}  // namespace rover
