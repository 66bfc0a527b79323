#include "capture/log/number_judge.hpp"

#include "capture/log/ascii_column.hpp"

namespace rover {
namespace {

using Narrowing = Spelling::Narrowing;

constexpr std::string_view binary_doubt =
    "'0b' was read as a hex byte, but could mark a binary number; -i hex says which";

bool is_in_brackets(Run run) {
  return has_any(run[0].gap, "[({") && has_any(run.behind().gap, "])}");
}

}  // namespace

void NumberJudge::learn(const Spelling& spelling, Direction direction) {
  has_signs_ = has_signs_ || spelling.narrowing == Narrowing::sign_likely;
  has_lone_bytes_ = has_lone_bytes_ || spelling.hex.size() == 1;
  radix_.learn(spelling);
  if (!radix_.is_open() || spelling.hex.empty() || spelling.decimal.empty()) return;
  const bool hex_holds = sink_.fit(spelling.hex, direction) == FrameEvidence::checksum;
  if (hex_holds != (sink_.fit(spelling.decimal, direction) == FrameEvidence::checksum))
    radix_.prove(hex_holds ? Radix::hex : Radix::decimal);
}

void NumberJudge::judge(const LineReading& reading, const Spelling& spelling,
                        LineDecision& decision) const {
  const Direction direction = reading.label.direction;
  const bool may_be_decimal = !spelling.decimal.empty() && !spelling.is_padded;
  if (radix_.is_told_decimal() || (may_be_decimal && radix_.radix(false) == Radix::decimal))
    return read_decimal(spelling, decision);
  decision.bytes = spelling.hex;
  if (radix_.is_told() && !spelling.hex.empty()) return;
  if (!spelling.narrowed.empty()) {
    return spelling.narrowing == Narrowing::binary ? read_binary(spelling, direction, decision)
                                                   : read_signs(spelling, direction, decision);
  }
  if (spelling.hex.empty()) return explain_not_hex(spelling, direction, decision);
  if (may_be_decimal && !is_surely_hex(reading, spelling, decision.run))
    doubt_radix(reading, spelling, decision);
}

void NumberJudge::read_decimal(const Spelling& spelling, LineDecision& decision) const {
  decision.bytes = spelling.decimal;
  decision.is_decimal = true;
  decision.is_open = decision.is_open || radix_.is_open();
  if (decision.bytes.empty())
    decision.problem = quote(decision.run.text()) + " is not decimal bytes (-128 to 255)";
}

void NumberJudge::explain_not_hex(const Spelling& spelling, Direction direction,
                                  LineDecision& decision) const {
  decision.problem = spelling.problem;
  if (spelling.decimal.empty() || radix_.is_told()) return;
  decision.is_open = decision.is_open || radix_.is_open();
  if (sink_.fit(spelling.decimal, direction) >= FrameEvidence::unknown)
    decision.problem += "; -i decimal reads the line as decimal";
}

// One such number alone is also a frame of five bytes, as rover-encode prints it.
void NumberJudge::read_binary(const Spelling& spelling, Direction direction,
                              LineDecision& decision) const {
  const FrameEvidence as_hex =
      spelling.hex.empty() ? FrameEvidence::impossible : sink_.fit(spelling.hex, direction);
  const FrameEvidence as_binary = sink_.fit(spelling.narrowed, direction);
  if (as_hex == FrameEvidence::checksum) return;
  if (spelling.narrowed.size() > 1 || as_hex == FrameEvidence::impossible ||
      (fits(as_binary) && as_binary > as_hex)) {
    decision.bytes = spelling.narrowed;
  } else if (fits(as_hex)) {
    decision.doubt = binary_doubt;
  } else {
    decision.problem = quote(decision.run.text()) +
                       " could be one binary byte or five in hex; write it in hex, or give -i hex";
  }
}

void NumberJudge::read_signs(const Spelling& spelling, Direction direction,
                             LineDecision& decision) const {
  const FrameEvidence as_written =
      spelling.hex.empty() ? FrameEvidence::impossible : sink_.fit(spelling.hex, direction);
  const FrameEvidence narrowed = sink_.fit(spelling.narrowed, direction);
  if (as_written == FrameEvidence::checksum) return;
  const bool is_a_byte_a_line =
      spelling.narrowed.size() == 1 && has_lone_bytes_ && spelling.hex.size() > 2;
  const bool is_shown = has_signs_ || is_a_byte_a_line || as_written == FrameEvidence::impossible;
  if (is_shown || (fits(narrowed) && narrowed > as_written)) decision.bytes = spelling.narrowed;
  // Later lines may show it, unless the frames do.
  decision.is_open = decision.is_open || (!is_shown && !fits(as_written) && !fits(narrowed));
}

bool NumberJudge::is_surely_hex(const LineReading& reading, const Spelling& spelling,
                                Run run) const {
  if (radix_.radix(spelling.has_lone_digit) == Radix::hex) return true;
  if (reading.has_column &&
      (reading.offset || !column_shows(trim(reading.behind(run)), spelling.decimal)))
    return true;
  const std::string_view joint = run.back().gap;
  if (run.size() > 1 && !spelling.has_lone_digit && joint.size() == 1 && is_one_of(joint[0], ":-."))
    return true;
  if (run.size() > 1 && !spelling.has_lone_digit && has_any(joint, "'\""))
    return true;  // strings of %02x
  const FrameEvidence as_hex = sink_.fit(spelling.hex, reading.label.direction);
  // Bytes that are the same either way still carry the doubt of the frame that they begin.
  if (spelling.hex == spelling.decimal) return as_hex >= FrameEvidence::unknown;
  return fits(as_hex) && as_hex > sink_.fit(spelling.decimal, reading.label.direction);
}

void NumberJudge::doubt_radix(const LineReading& reading, const Spelling& spelling,
                              LineDecision& decision) const {
  decision.is_open = decision.is_open || radix_.is_open();
  decision.is_hex_by_default = true;
  const bool is_listed = is_in_brackets(decision.run);
  const bool is_typed_hex = reading.is_only(decision.run) && !is_listed &&
                            !is_one_of('-', decision.run[0].gap) && !radix_.lacks_zeros() &&
                            !has_any(decision.run.back().gap, ",;") && !radix_.is_mixed();
  if (is_typed_hex) return;
  decision.doubt = radix_doubt;
  const bool is_refused = is_listed ? spelling.hex != spelling.decimal
                                    : sends_ && (spelling.is_comma_list || radix_.is_mixed());
  if (is_refused)
    decision.problem = "the numbers could be decimal or hex; -i decimal or -i hex says which";
}

}  // namespace rover
