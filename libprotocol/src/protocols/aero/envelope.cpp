#include "protocols/aero/envelope.hpp"

namespace rover::aero {
namespace {

using Kind = Match::Kind;

bool may_follow(char previous, char next, char innermost) {
  const bool value_expected = previous == ':' || (innermost == '[' && is_one_of(previous, "[,"));
  if (next == '{' || next == '[') return value_expected;
  if (next == '"') return value_expected || is_one_of(previous, "{,");
  if (next == '}' || next == ']') return innermost == (next == '}' ? '{' : '[');
  if (next == ':') return previous == '"';
  if (next == ',') return !is_one_of(previous, "{[,:");
  return is_printable_ascii(next) && (value_expected || !is_one_of(previous, "\"{}],"));
}

/// Finds the end of the JSON object that some text begins with, without parsing its values. It
/// follows enough of the grammar to give up early on junk and on a torn message.
class ObjectScanner {
 public:
  ObjectScanner() { nesting_.take(previous_); }

  /// `text` begins with '{', and with all that an earlier call was given.
  Kind scan(std::string_view text) {
    for (; nesting_.is_open() && size_ < std::min(text.size(), max_wire_size); ++size_) {
      if (!take(text[size_])) return has_member_ ? Kind::damaged : Kind::no;
    }
    if (!nesting_.is_open()) return Kind::frame;
    return size_ < max_wire_size ? Kind::partial : Kind::damaged;
  }

  std::size_t size() const { return size_; }

 private:
  bool take(char next) {
    if (nesting_.in_string()) {
      nesting_.take(next);
      return static_cast<std::uint8_t>(next) >= ' ';
    }
    if (is_space(next)) return true;
    if (!may_follow(previous_, next, nesting_.innermost())) return false;
    previous_ = next;
    has_member_ = has_member_ || next == ':';
    nesting_.take(next);
    return !nesting_.is_too_deep();
  }

  JsonNesting nesting_;
  char previous_ = '{';
  bool has_member_ = false;
  std::size_t size_ = 1;
};

class ObjectEnvelope final : public Envelope {
 public:
  ObjectEnvelope(const Protocol& protocol, Messages wanted)
      : protocol_(protocol), wanted_(std::move(wanted)) {}

  void open(ByteView bytes, const MatchRules& rules, std::vector<Match>& matches) override {
    const std::string_view text = as_text(bytes);
    if (is_space(text[0])) return matches.push_back({Kind::filler, {wanted_[0], bytes.first(1)}});
    if (text[0] != '{') return;
    const auto* begun = std::any_cast<ObjectScanner>(rules.progress);
    ObjectScanner scanner = begun != nullptr ? *begun : ObjectScanner();
    Kind kind = scanner.scan(text);
    if (kind == Kind::no) return;
    if (kind == Kind::partial && rules.progress != nullptr) *rules.progress = scanner;
    const ByteView object = bytes.first(scanner.size());
    const Message* named = kind == Kind::frame ? look_up(object) : nullptr;
    if (kind == Kind::frame && named == nullptr) kind = Kind::damaged;
    matches.push_back({kind, {named != nullptr ? named : wanted_[0], object, object}});
  }

 private:
  const Message* look_up(ByteView text) {
    const Value* object = parser_.parse(as_text(text));
    if (object == nullptr) return nullptr;
    const Message* named = protocol_.find(fmt::format("aero.{}", (*object)["cmd"].text));
    const bool takes_any = wanted_[0] == protocol_.any_message.get();
    return takes_any || std::ranges::count(wanted_, named) != 0 ? named : nullptr;
  }

  const Protocol& protocol_;
  Messages wanted_;
  JsonParser parser_;
};

}  // namespace

std::unique_ptr<Envelope> make_envelope(const Protocol& protocol, const Messages& wanted) {
  return std::make_unique<ObjectEnvelope>(protocol, wanted);
}

}  // namespace rover::aero
