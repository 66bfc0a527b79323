#include "capture/log/end_judge.hpp"

#include <functional>

namespace rover {
namespace {

using Suspect = RunEnds::Suspect;

constexpr std::size_t enough_lines = 2;
constexpr std::string_view counter_doubt =
    "the first number of each line was read as bytes, but rises as a time does; -i hex says they "
    "are bytes";

bool has_head(const LineReading& reading) { return reading.trimmed.data() != reading.whole.data(); }

Run suspects_of(const LineReading& reading) {
  const std::size_t head = static_cast<std::size_t>(reading.trimmed.data() - reading.whole.data());
  return head != 0 ? reading.whole.without(0, reading.whole.size() - head)
                   : reading.whole.without(reading.trimmed.size(), 0);
}

/// Whether the suspect is a length that agrees.
bool counts_bytes(const LineReading& reading) {
  const Spelling& rest = reading.trimmed_spelling;
  return reading.trimmed.size() + 1 == reading.whole.size() &&
         parse_integer<std::size_t>(suspects_of(reading).text()) ==
             std::max(rest.hex.size(), rest.decimal.size());
}

std::string two_readings(const LineReading& reading) {
  if (reading.whole_spelling.hex.empty()) return reading.whole_spelling.problem;
  std::string_view readings =
      has_head(reading) ? "bytes, or a time or a counter" : "bytes, or a length or a time";
  if (reading.suspect == Suspect::offset) readings = "an offset or data";
  return fmt::format("{} could be {}; -i hex reads it as bytes", quote(suspects_of(reading).text()),
                     readings);
}

}  // namespace

FrameEvidence EndJudge::fit_of(const Spelling& spelling, Direction direction) const {
  FrameEvidence best = FrameEvidence::impossible;
  if (radix_.is_told_decimal())
    return spelling.decimal.empty() ? best : sink_.fit(spelling.decimal, direction);
  const bool may_be_decimal = radix_.radix(false) != Radix::hex && !spelling.is_padded;
  for (const Bytes* bytes : {&spelling.hex, &spelling.narrowed, &spelling.decimal}) {
    if (!bytes->empty() && (bytes != &spelling.decimal || may_be_decimal))
      best = std::max(best, sink_.fit(*bytes, direction));
  }
  return best;
}

EndJudge::Part EndJudge::part_by_frames(const LineReading& reading) const {
  const Direction direction = reading.label.direction;
  const FrameEvidence whole = fit_of(reading.whole_spelling, direction);
  const FrameEvidence trimmed = fit_of(reading.trimmed_spelling, direction);
  if (whole == trimmed || !fits(std::max(whole, trimmed))) return Part::unknown;
  return whole > trimmed ? Part::whole : Part::trimmed;
}

/// Random bytes rise twice in a row one time in six, so the steps must be small too.
void EndJudge::Column::follow(Run suspects, Run data) {
  constexpr std::uint64_t longest_step = 5000;  // milliseconds, as a rule
  std::string digits(suspects.text());
  std::erase_if(digits, std::not_fn(is_digit));
  const auto number = parse_integer<std::uint64_t>(digits);
  // Frames such as "00:01:20 00:02:20" rise too.
  const bool is_number =
      number &&
      (suspects.size() == 1 || (suspects[1].gap != data.back().gap && !has_space(suspects[1].gap)));
  const std::uint64_t step =
      digits.size() < 4
          ? 1
          : std::max(last.value_or(0) / 1000, std::min(last.value_or(0) / 2, longest_step));
  if (!is_number || (last && (*number < *last || *number - *last > step))) has_jumped = !counts();
  if (is_number && last && *number > *last && !has_jumped) ++rises;
  last = number;
}

Run EndJudge::learn(const LineReading& reading) {
  if (reading.offset) learn_offset(reading);
  learn_first_group(reading.whole);
  const Suspect suspect = reading.suspect;
  const bool is_head = suspect != Suspect::nothing && has_head(reading);
  heads_.has_gaps = heads_.has_gaps || !is_head;
  tails_.has_gaps = tails_.has_gaps || suspect == Suspect::nothing || is_head;
  if (suspect == Suspect::nothing) return reading.whole;
  if (suspect == Suspect::offset) return reading.trimmed;

  Column& column = is_head ? heads_ : tails_;
  const Part part = part_by_frames(reading);
  const bool is_odd = suspect > Suspect::either_end;
  column.dropped += part == Part::trimmed && (is_odd || counts_bytes(reading)) ? 1 : 0;
  column.kept += part == Part::whole && suspect == Suspect::counter ? 1 : 0;
  column.has_gaps = column.has_gaps || (part == Part::whole && !is_odd);
  column.follow(suspects_of(reading), reading.trimmed);
  const bool is_byte =
      suspect == Suspect::like_a_byte && (part != Part::trimmed || column.has_gaps);
  return is_byte ? reading.whole : reading.trimmed;
}

/// "a4fa ca 27" shows that a first group is bytes.
void EndJudge::learn_first_group(Run run) {
  const bool is_group = run.size() > 2 && run[0].digits.size() > run[1].digits.size() &&
                        run[0].digits.size() > 3 && run[0].mark == Token::Mark::none;
  if (is_group && !run[0].is_decimal && run[0].digits[0] != '0') heads_.kept += enough_lines;
}

void EndJudge::learn_offset(const LineReading& reading) {
  has_offsets_ = has_offsets_ || reading.has_column || reading.offset == next_offset_;
  const Spelling& row =
      reading.suspect == Suspect::offset ? reading.trimmed_spelling : reading.whole_spelling;
  next_offset_ = reading.offset.value_or(0) + row.hex.size();
}

void EndJudge::judge(const LineReading& reading, LineDecision& decision) const {
  const Part part = choose(reading, decision);
  decision.run = part == Part::whole ? reading.whole : reading.trimmed;
  if (part == Part::unknown) decision.problem = two_readings(reading);
}

EndJudge::Part EndJudge::choose(const LineReading& reading, LineDecision& decision) const {
  if (reading.suspect == Suspect::nothing) return Part::whole;
  const FrameEvidence whole = fit_of(reading.whole_spelling, reading.label.direction);
  if (whole == FrameEvidence::checksum || (radix_.is_told() && whole != FrameEvidence::impossible))
    return Part::whole;
  const Trial trial{whole, part_by_frames(reading)};
  switch (reading.suspect) {
    case Suspect::offset:
      return choose_for_offset(reading, trial, decision);
    case Suspect::either_end:
      return choose_for_either_end(reading, trial, decision);
    case Suspect::like_a_byte:
      return choose_for_lookalike(reading, trial, decision);
    default:
      return choose_for_odd_number(reading, trial, decision);
  }
}

EndJudge::Part EndJudge::choose_for_offset(const LineReading& reading, Trial trial,
                                           LineDecision& decision) const {
  if (heads_.kept >= enough_lines && !has_offsets_) return Part::whole;
  decision.is_open = !has_offsets_;
  if (has_offsets_ || trial.by_frames == Part::trimmed) return Part::trimmed;
  // An offset and a row add up to whole frames by chance.
  const bool is_row =
      reading.trimmed[0].gap.size() > 1 || reading.trimmed_spelling.hex.size() % 8 == 0;
  return trial.by_frames == Part::whole && !is_row ? Part::whole : Part::unknown;
}

EndJudge::Part EndJudge::choose_for_either_end(const LineReading& reading, Trial trial,
                                               LineDecision& decision) const {
  if (heads_.counts()) return Part::trimmed;
  decision.is_open = true;
  const bool is_typed = reading.is_only(reading.whole) && reading.whole.size() < 4;
  const bool may_be_bytes =
      trial.whole != FrameEvidence::impossible && trial.by_frames != Part::trimmed;
  return is_typed && may_be_bytes ? Part::whole : Part::unknown;
}

// One row of 16 bytes in 256 begins with 15, and the rest of it may well be whole frames. So only
// a column that every line has shows such a number not to be a byte.
EndJudge::Part EndJudge::choose_for_lookalike(const LineReading& reading, Trial trial,
                                              LineDecision& decision) const {
  const Column& column = has_head(reading) ? heads_ : tails_;
  const bool follows_counter = has_head(reading) && reading.whole.before().is_number();
  if (trial.by_frames == Part::whole || follows_counter) return Part::whole;
  if (column.may_be_everywhere() && column.dropped >= enough_lines) return Part::trimmed;
  decision.is_open = trial.by_frames == Part::trimmed && !column.has_gaps;

  const Token& first = reading.whole[0];
  const bool follows_word =
      has_head(reading) && reading.whole.before().is_word() && first.gap == " ";
  if (trial.whole == FrameEvidence::unknown && follows_word && counts_bytes(reading))
    return Part::unknown;

  // "100250 069a20" may be two frames, or millis() and one.
  if (has_head(reading) && first.digits.size() >= 4 && trial.whole >= FrameEvidence::unknown &&
      !column.has_jumped && !column.has_gaps) {
    decision.is_open = !column.counts();
    if (column.counts()) decision.doubt = counter_doubt;
  }
  return Part::whole;
}

EndJudge::Part EndJudge::choose_for_odd_number(const LineReading& reading, Trial trial,
                                               LineDecision& decision) const {
  const Column& column = has_head(reading) ? heads_ : tails_;
  const bool is_counter = reading.suspect == Suspect::counter;
  const bool are_bytes = column.kept >= enough_lines && column.kept > column.dropped &&
                         trial.whole != FrameEvidence::impossible;
  if (are_bytes) return Part::whole;
  if (trial.by_frames == Part::trimmed && (is_counter || counts_bytes(reading))) {
    decision.is_open = trial.whole != FrameEvidence::impossible && column.dropped < enough_lines;
    return Part::trimmed;
  }
  if (column.kept == 0 && column.dropped >= (is_counter ? 1 : enough_lines)) return Part::trimmed;
  if (trial.by_frames == Part::whole) {
    decision.is_open = is_counter && column.kept < enough_lines;
    return Part::whole;
  }
  // Without frames to try, as when raw bytes are sent, a rise alone drops nothing that is bytes.
  if (is_counter && column.kept == 0 && column.counts() && trial.whole != FrameEvidence::unknown)
    return Part::trimmed;
  decision.is_open = true;
  const bool is_typed = !is_counter && reading.is_only(reading.whole) &&
                        trial.by_frames == Part::unknown && !fits(trial.whole);
  return trial.whole != FrameEvidence::impossible && (is_typed || column.kept != 0) ? Part::whole
                                                                                    : Part::unknown;
}

}  // namespace rover
