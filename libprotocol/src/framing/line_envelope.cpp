#include <bitset>

#include "core/digits.hpp"
#include "core/unicode.hpp"
#include "framing/line_matcher.hpp"
#include "text/colour_codes.hpp"

namespace rover {
namespace {

bool is_line_end(std::uint8_t byte) { return byte == '\n' || byte == '\r'; }

/// Finds where a line ends. Lines that all have a first character, and a checksum or a mark at
/// their end, are found among junk, as any such frame is. Others count only from one line end to
/// the next.
class LineEnvelope final : public Envelope {
 public:
  LineEnvelope(const MessageForms& forms, std::vector<const Wrapping*> outer_frames)
      : ends_(forms[0].layout->line_ends),
        matcher_(forms, std::move(outer_frames)),
        any_message_(matcher_.any_message()) {
    for (const MessageForm& form : forms) {
      const std::string opening = form.layout->opening();
      const bool is_checked = !form.layout->checksums.empty();
      is_searchable_ = is_searchable_ && !opening.empty() && (is_checked || !ends_.has_newline());
      is_unchecked_ = is_unchecked_ && !is_checked;
      expects_line_feed_ = expects_line_feed_ || form.layout->line_end != "\r";
      if (!opening.empty()) starts_.set(static_cast<std::uint8_t>(opening[0]));
    }
  }

  void open(ByteView bytes, const MatchRules& rules, std::vector<Match>& matches) override {
    if (const std::size_t size = filler_size(bytes, rules); size != 0) {
      const bool is_whole = size <= bytes.size();
      return matches.push_back({is_whole ? Match::Kind::filler : Match::Kind::partial,
                                {any_message_, is_whole ? bytes.first(size) : bytes}});
    }
    const bool is_control = bytes[0] < ' ' && bytes[0] != '\t';
    if ((is_searchable_ || is_control) && !starts_[bytes[0]]) return;
    if (is_unchecked_ && rules.before == Before::unknown && bytes[0] >= 0x80) return;
    ByteView room = is_searchable_ ? within_effort(bytes, rules) : bytes;
    room = room.first(std::min(room.size(), max_message_size + longest_line_end));
    const std::size_t size = std::min(
        ends_.has_marks() ? ends_.text_size(as_text(room)) : text_size(room), max_message_size);
    if (rules.effort != nullptr && is_searchable_) rules.effort->spent += size;
    if (size == 0) return;
    if (const std::size_t mark = ends_.mark_size(as_text(bytes.subspan(size))); mark != 0)
      return add_line(bytes.first(size + mark), size, true, rules, matches);
    if (ends_.has_newline()) return open_at_newline(bytes, size, rules, matches);
    const bool may_end = ends_.may_become_mark(as_text(bytes.subspan(size)));
    matches.push_back(may_end ? Match{Match::Kind::partial, {any_message_, bytes, bytes}}
                              : unended(bytes, size));
  }

 private:
  /// It may be more than the bytes at hand, for a colour code.
  std::size_t filler_size(ByteView bytes, const MatchRules& rules) const {
    if (is_line_end(bytes[0])) return 1;
    if (starts_[bytes[0]] && bytes[0] != '\x1b') return 0;
    const std::size_t mark = is_searchable_ ? 0 : ends_.mark_size(as_text(bytes));
    // In the middle of a line, neither a space nor a colour code may pass for the start of one.
    if (mark != 0 || rules.before == Before::unknown) return mark;
    if (ends_.has_marks() && (bytes[0] == ' ' || bytes[0] == '\t')) return 1;
    return colour_code_size(as_text(bytes));
  }

  void open_at_newline(ByteView bytes, std::size_t size, const MatchRules& rules,
                       std::vector<Match>& matches) {
    // A logger ends its colour just before the line's end.
    const std::size_t code =
        std::min(colour_code_size(as_text(bytes.subspan(size))), bytes.size() - size);
    const ByteView behind = bytes.subspan(size + code);
    const bool is_last = rules.at_end || rules.is_paused || !expects_line_feed_;
    const bool lacks_end = behind.empty() && !(rules.at_end && (rules.ends_line || is_searchable_));
    if (lacks_end || (behind.size() == 1 && behind[0] == '\r' && !is_last))
      return matches.push_back({Match::Kind::partial, {any_message_, bytes, bytes}});
    if (!behind.empty() && !is_line_end(behind[0])) return matches.push_back(unended(bytes, size));
    const bool has_both = behind.size() > 1 && behind[0] == '\r' && behind[1] == '\n';
    const std::size_t end = std::min<std::size_t>(behind.size(), has_both ? 2 : 1);
    add_line(bytes.first(size + code + end), size, end != 0 || rules.ends_line, rules, matches);
  }

  void add_line(ByteView wire, std::size_t size, bool has_end, const MatchRules& rules,
                std::vector<Match>& matches) {
    const std::string_view line = as_text(wire.first(size));
    if (trim_left(line).empty())
      return matches.push_back({Match::Kind::filler, {any_message_, wire}});
    const bool has_start =
        rules.before != Before::unknown || (is_searchable_ && !ends_.has_newline());
    if (matcher_.add_frames(line, wire, has_start && has_end, matches)) return;
    if (is_unchecked_ && !is_utf8(line)) return matches.push_back(unended(wire, size));
    // Nothing waits for this LF, so it counts as skipped neither now nor when it comes later.
    if (!expects_line_feed_ && as_text(wire).ends_with("\r\n")) wire = wire.first(wire.size() - 1);
    matches.push_back({.kind = Match::Kind::damaged,
                       .frame = {matcher_.nearest(), wire, wire},
                       .loss = is_searchable_ ? Match::Loss::byte : Match::Loss::piece,
                       .why = !has_start && !is_searchable_ ? start_unseen : nullptr});
  }

  /// LineEnds::text_size(), for lines without marks.
  static std::size_t text_size(ByteView bytes) {
    std::size_t size = 1;
    for (; size + 8 <= bytes.size(); size += 8) {
      const std::uint64_t word = load_word(as_text(bytes).data() + size);
      if (((word - each_byte * ' ') & ~word & each_byte * 0x80) != 0)
        break;  // one is below a space
    }
    while (size < bytes.size() && (bytes[size] >= ' ' || bytes[size] == '\t')) ++size;
    return std::min(size, bytes.size());
  }

  /// What is passed over ends where a binary frame may begin.
  Match unended(ByteView bytes, std::size_t size) const {
    const std::size_t ascii = std::max<std::size_t>(count_ascii(as_text(bytes.first(size))), 1);
    const ByteView text = bytes.first(is_unchecked_ ? ascii : size);
    const char* why = "a byte that is not text breaks the line";
    if (ascii == size && bytes[size] >= ' ') why = "the line is too long";
    if (!ends_.has_newline() && is_line_end(bytes[size])) why = "the line lacks its line_end";
    return {.kind = Match::Kind::damaged,
            .frame = {any_message_, text, text},
            .loss = is_searchable_ ? Match::Loss::byte : Match::Loss::endless,
            .why = why};
  }

  const LineEnds& ends_;
  LineMatcher matcher_;
  const Message* any_message_;
  bool is_searchable_ = true;
  bool is_unchecked_ = true;
  bool expects_line_feed_ = false;  ///< after a CR, which must then wait for the next byte
  std::bitset<256> starts_;
};

}  // namespace

std::unique_ptr<Envelope> make_line_envelope(const MessageForms& forms,
                                             std::vector<const Wrapping*> outer_frames) {
  return std::make_unique<LineEnvelope>(forms, std::move(outer_frames));
}

}  // namespace rover
