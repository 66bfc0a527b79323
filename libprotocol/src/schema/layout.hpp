// The schema: what a protocol's messages are, checked and ready for use. It is a tree, in which a
// layout has fields, and a field may be a group with a layout of its own.
#pragma once

#include "core/stuffing.hpp"
#include "schema/bus.hpp"
#include "schema/conversation.hpp"
#include "schema/field.hpp"
#include "schema/line_ends.hpp"
#include "schema/serial_defaults.hpp"

namespace rover {

inline constexpr std::size_t no_index = SIZE_MAX;

/// A field that gives the size of others.
struct SizeRule {
  std::size_t field = 0;
  FieldSpan of{};
  bool counts_elements = false;  ///< and not bytes
};

/// The raw number with which a size field says `size`; nothing if it cannot.
std::optional<std::uint64_t> raw_of_size(const Field& field, std::size_t size);

/// The constant bits in one byte.
struct Marker {
  std::size_t at;
  std::uint8_t mask;
  std::uint8_t value;
};

/// Where some fields must end at the latest.
struct Bound {
  std::size_t rule = no_index;  ///< the length that they lie within; without one, the whole
  std::size_t tail = 0;         ///< bytes between them and the end of that
};

/// Fields that move together: some of fixed size, or one that varies.
struct FieldRun {
  FieldSpan fields{};
  std::size_t start = 0;  ///< in bytes, as the fields' offsets count
  std::size_t size = 0;
  bool varies = false;
  bool is_optional = false;
  std::size_t flag = no_index;           ///< the slot of the selector that says whether it is there
  std::vector<std::size_t> selectors{};  ///< among its fields
  std::vector<Marker> markers{};         ///< from its start
  std::vector<std::size_t> choice_fields{};  ///< those with constants that markers cannot check

  // For one that varies.
  bool takes_rest = false;
  bool has_length = false;         ///< it is a choice, whose size a length gives whatever its case
  std::size_t counter = no_index;  ///< the rule that counts its elements
  Bound bound{};

  bool may_be_absent() const { return is_optional || flag != no_index; }
  bool moves_later_runs() const { return varies || flag != no_index; }
};

struct Wrapping;

/// The fields of a group, or of a message within one kind of frame, in wire order.
struct Layout {
  std::string name;
  std::vector<Field> fields;  ///< with the padding that fills the last byte
  FieldSpan payload;          ///< those that are the message's own
  FieldSpan optionals;
  bool is_bare = false;  ///< the message adds nothing to its frame
  /// It is a case, or an element of a list of lists. Its one field has no name, and that field's
  /// value stands for the whole. Without such a field the value is null.
  bool is_transparent = false;
  std::size_t selector_count = 0;        ///< of a message, with those in its groups and cases
  std::vector<std::size_t> selectors;    ///< its own fields that are
  std::vector<std::string> frame_match;  ///< fields that its frame adds to `match`
  std::shared_ptr<const Wrapping>
      wrapping;  ///< null unless its frame has an outer frame or stuffing

  // Of bytes.
  std::size_t size = 0;        ///< of the fields that do not vary
  std::size_t longest = 0;     ///< of a whole frame or element
  std::vector<FieldRun> runs;  ///< the first and the last are fixed, and may be empty
  std::vector<SizeRule> sizes;
  Bound optionals_bound;
  std::vector<std::size_t> checksums;  ///< fields, each after those that it covers

  // Of text.
  std::string line_end;  ///< empty unless it is a line
  LineEnds line_ends;    ///< all that are read
  std::string template_text;
  bool is_json = false;  ///< its fields are the keys of an object

  bool varies() const { return runs.size() > 1; }
  bool is_line() const { return !line_end.empty(); }

  /// Whether only the end of what it lies in shows its own.
  bool is_open() const;

  /// The field that takes what a longer payload has beyond the message, or null.
  const Field* surplus() const;

  bool has_key(std::string_view key) const {
    return std::ranges::any_of(
        fields, [&](const Field& field) { return field.in_record() && field.name == key; });
  }

  /// Of a transparent layout; null if it has no value.
  const Field* value_field() const {
    return !fields.empty() && fields[0].in_record() ? fields.data() : nullptr;
  }

  /// The text that a line begins with.
  std::string opening() const;

  std::size_t fixed_text_size() const;
  bool is_stuffed() const;
  bool needs_request() const;

  /// Those of the layout around it, or else its own.
  Selections selections(const Selections& outer) const {
    if (outer || selector_count == 0) return outer;
    return std::make_shared<std::vector<std::uint64_t>>(selector_count);
  }

  /// Whether a record may lack this field of its own.
  bool may_lack(const Field& field) const {
    if (is_json) return field.is_optional;
    return field.present_if || optionals.holds(static_cast<std::size_t>(&field - fields.data()));
  }
};

/// What the messages in one kind of frame share.
struct Wrapping {
  Stuffing stuffing;

  /// The frame with any payload. It finds and vouches for a frame before its message is known.
  Layout outer;
};

/// A field that is no group, or an element of one, where it lies in the whole message.
struct Element {
  const Field* field;
  BitRange bits;
};

/// Those of fixed size.
std::vector<Element> elements_of(const Layout& layout);

/// The fixed fields with their constants and zeros, and bit_slack after them.
Bytes constant_bits(const Layout& layout);

struct MessageSchema {
  /// How willingly it takes a frame that it fits.
  enum class Precedence { usual, fallback, unknown };

  std::string name;
  std::string description{};
  std::string reply{};
  Conversation conversation{};
  Precedence precedence = Precedence::usual;
  std::vector<Layout> forms{};                  ///< one for each of its frames
  std::shared_ptr<const MessageSchema> also{};  ///< a second reading of the same frames
};

/// The text of a layout file, and of the layouts that it extends.
struct LayoutSource {
  std::string text;
  std::string path;  ///< for messages
  std::shared_ptr<const LayoutSource> base{};
};

struct RegisterMap;

struct ProtocolSchema {
  std::string name;
  std::string description;
  std::shared_ptr<const LayoutSource> source{};  ///< null unless it is a layout file
  std::string base{};                            ///< the protocol that it extends, or empty
  std::vector<MessageSchema> messages{};
  SerialDefaults serial{};
  NodeRule node{};
  ScanRule scan{};
  std::shared_ptr<const RegisterMap> registers{};  ///< null unless it has address spaces
};

}  // namespace rover
