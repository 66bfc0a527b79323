#include "protocols/mavlink/quick_json.hpp"

#include "codec/quick_real.hpp"
#include "core/digits.hpp"
#include "schema/field_text.hpp"
#include "text/json.hpp"

namespace rover::mavlink {
namespace {

/// These give null for what they leave to a Record.
char* write_string_field(char* out, const Field& field, const std::uint8_t* bytes) {
  if (!field.ends_at_zero) return nullptr;
  const std::string_view text = as_text({bytes, field.bits.size / 8});
  return write_plain_json_string(out, text.substr(0, text.find('\0')));
}

[[gnu::noinline]] char* write_any_number(char* out, const Field& field, std::uint64_t raw) {
  TextBuffer scratch;
  const Value value = value_of(field, raw, false, scratch);
  if (value.is_text()) return write_plain_json_string(out, value.text);
  if (!value.decimal) return write_text(out, value.text);
  return write_decimal(out, value.decimal->units, value.decimal->decimals);
}

std::size_t room_for(const Field& field) {
  std::size_t room = std::max(decimal_room, field.bits.size / 8);
  for (const NamedValue& named : field.names) room = std::max(room, named.name.size());
  return room + 2;
}

}  // namespace

QuickJson::QuickJson(std::string_view message, const Layout& layout) {
  std::string lead = R"({"message":)" + json_string(message) + ',';
  add_fields(layout, 0, lead);
  if (!lead.empty()) add_piece(lead);
}

QuickJson::Kind QuickJson::kind_of(const Field& field) {
  if (field.is_string()) return Kind::text;
  if (has_quick_real(field)) return Kind::real;
  const bool has_names = !field.names.empty() && !field.names_are_flags;
  if (field.type == FieldType::real || has_names) return Kind::other;
  return field.type == FieldType::uint ? Kind::unsigned_number : Kind::signed_number;
}

/// Takes all of `lead`, in as many pieces as it needs.
QuickJson::TextAndValue& QuickJson::add_piece(std::string& lead) {
  do {
    TextAndValue& piece = pieces_.emplace_back();
    piece.lead_size = static_cast<std::uint8_t>(lead.copy(piece.lead.data(), piece.lead.size()));
    lead.erase(0, piece.lead_size);
    room_ += piece.lead.size();
  } while (!lead.empty());
  return pieces_.back();
}

void QuickJson::add_fields(const Layout& layout, std::size_t offset, std::string& lead) {
  for (const Field& field : layout.fields) {
    if (&field != layout.fields.data()) lead += ',';
    lead += json_string(field.name) + (field.group ? ":{" : (field.is_array ? ":[" : ":"));
    if (field.group) add_fields(*field.group, offset + field.bits.offset, lead);
    for (std::size_t index = 0; index < field.count && !field.group; ++index) {
      if (index != 0) lead += ',';
      TextAndValue& piece = add_piece(lead);
      piece.kind = kind_of(field);
      piece.unused_bits = static_cast<std::uint8_t>(field.is_string() ? 0 : 64 - field.bits.size);
      piece.at = static_cast<std::uint16_t>((offset + field.element(index).offset) / 8);
      piece.field = &field;
      room_ += room_for(field);
    }
    lead += field.group ? "}" : (field.is_array ? "]" : "");
  }
}

bool QuickJson::append(const std::uint8_t* bytes, TextBuffer& out) const {
  char* at = reserve(out, room_);
  for (const TextAndValue& piece : pieces_) {
    const Kind kind = piece.kind;
    const unsigned unused = piece.unused_bits;
    const std::uint64_t top = load_word(reinterpret_cast<const char*>(bytes) + piece.at) << unused;
    const std::uint64_t raw = top >> unused;
    char* const value_at = at + piece.lead_size;
    std::memcpy(at, piece.lead.data(), piece.lead.size());
    at = nullptr;
    if (kind == Kind::unsigned_number) {
      if (raw < eight_digits * eight_digits) at = write_long_whole(value_at, raw);
    } else if (kind == Kind::real) {
      Decimal number;
      if (decode_real(static_cast<std::uint32_t>(raw), number))
        at = write_short_decimal(value_at, number);
    } else if (kind == Kind::signed_number) {
      at = write_short_decimal(value_at, {static_cast<std::int64_t>(top) >> unused});
    } else if (kind == Kind::nothing) {
      at = value_at;
    }
    if (at != nullptr) [[likely]]
      continue;
    at = kind == Kind::text ? write_string_field(value_at, *piece.field, bytes + piece.at)
                            : write_any_number(value_at, *piece.field, raw);
    if (at == nullptr) return false;
  }
  commit(out, at);
  return true;
}

}  // namespace rover::mavlink
