// Lines of hex or decimal bytes, with whatever a log puts around them. It takes every line.
#pragma once

#include <deque>

#include "capture/log/comments.hpp"
#include "capture/log/line_pattern.hpp"
#include "capture/log/log_writer.hpp"

namespace rover {

/// A line whose decision later lines could change waits for them, with all that follow it. The wait
/// ends for good at a pause or a limit, since a live input must not fall behind.
///
/// A line without bytes waits too: it is an error unless rows follow, whose heading it then is.
class LogForm final : public Form {
 public:
  LogForm(CaptureSink& sink, RadixEvidence& radix, bool sends)
      : Form(sink),
        radix_(radix),
        sends_(sends),
        judge_(sink, radix, sends),
        writer_(sink, sends) {}

  bool read_routine(const Line& line) override;
  bool read(const Line& line) override;

  /// Whether it is a row with an ASCII column, which may look like any other form.
  bool has_column(std::string_view text) { return reading_.read_with_column(text); }

  /// The next line is not as the file has it, so its columns cannot be named.
  void forget_columns() { columns_hold_ = false; }

  bool is_open() const override { return comments_.in_block(); }

  /// The rows of a dump come next.
  void give_way_to_dump();

  void idle() override;
  void interrupt() override;
  void pause() override;
  void finish() override;

 private:
  struct Held {
    std::string text;  ///< without comments
    Line line;
  };
  struct Prose {
    std::string problem;
    std::uint64_t number;
    bool had_data;
  };
  struct Routine {
    LinePattern pattern;
    Label label;
  };

  bool read_plain_hex(std::string_view text) {
    scratch_.resize(text.size() / 2);
    return !may_be_one_byte(text) && read_hex(text, scratch_.data());
  }

  bool read_by_pattern(const Line& line);
  std::string_view analyse(std::string_view text, bool begins_line);
  bool give(const Line& line, bool may_wait);
  void give_bytes(const Line& line, LineDecision& decision);
  std::string check_spelling(const Line& line, const LineDecision& decision);
  void refuse(const Line& line, std::string problem, Run bytes = {});
  void release(bool may_wait);
  bool is_only_time(const Line& line);
  void hold_prose(const Line& line, std::string problem);
  void report_prose();
  void take_heading();
  void skip_line(std::uint64_t number);
  void learn_routine(const LineDecision& decision);

  RadixEvidence& radix_;
  bool sends_;
  Judge judge_;
  LogWriter writer_;
  CommentStripper comments_;
  LineReading reading_;
  Bytes scratch_;

  std::deque<Held> held_;
  std::size_t held_size_ = 0;
  std::size_t idles_ = 0;
  bool may_wait_ = true;

  std::vector<Prose> prose_;
  Label heading_;  ///< of the rows that follow
  std::uint64_t skipped_lines_ = 0;
  std::vector<Routine> routines_;
  bool follows_plain_hex_ = false;

  Direction endless_direction_ = Direction::unknown;
  bool line_failed_ = false;
  bool has_clock_prefixes_ = false;
  bool drops_zeros_ = false;
  bool columns_hold_ = true;
};

}  // namespace rover
