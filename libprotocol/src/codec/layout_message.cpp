#include "codec/layout_message.hpp"

#include "codec/counted.hpp"
#include "codec/layout_describe.hpp"
#include "codec/layout_explain.hpp"
#include "codec/line_form.hpp"

namespace rover {
namespace {

bool has_keys_of(const Layout& layout, const Value& record) {
  return std::ranges::all_of(record.items, [&](const Value& member) {
    return !is_frame_field(member.key) || layout.has_key(member.key);
  });
}

MessageInfo with_rules(MessageInfo info, const ProtocolRules& rules) {
  info.rules = &rules;
  return info;
}

}  // namespace

LayoutMessage::LayoutMessage(const MessageSchema& schema, const ProtocolRules& rules)
    : Message(with_rules(describe_message(schema), rules)),
      layouts_(schema.forms),
      is_plain_(layouts_.size() == 1 && !layouts_[0].is_line() && !layouts_[0].is_stuffed()),
      tools_(layouts_.size()) {}

Wrapper& LayoutMessage::wrapper(std::size_t form) const {
  std::unique_ptr<Wrapper>& made = tools_[form].wrapper;
  if (!made) made = std::make_unique<Wrapper>(*layouts_[form].wrapping);
  return *made;
}

LineCutter& LayoutMessage::cutter(std::size_t form) const {
  std::unique_ptr<LineCutter>& made = tools_[form].cutter;
  if (!made) made = std::make_unique<LineCutter>(layouts_[form]);
  return *made;
}

ByteView LayoutMessage::unwrap(std::size_t form, ByteView frame) const {
  return layouts_[form].is_stuffed() ? wrapper(form).unwrap(frame) : frame;
}

bool LayoutMessage::is_frame_of(std::size_t form, ByteView frame) const {
  const Layout& layout = layouts_[form];
  if (layout.is_line())
    return cutter(form).cut(first_line(frame, layout.line_ends)) && cutter(form).checksums_hold();
  if (layout.wrapping && !frame.empty()) {
    const Wrapper::Opened opened = wrapper(form).open(frame, Before::delimiter);
    if (opened.kind != Wrapper::Opened::Kind::sound || opened.size != frame.size()) return false;
    frame = opened.plain;
  }
  std::unique_ptr<Placer>& placer = tools_[form].placer;
  if (!placer) placer = std::make_unique<Placer>(layout);
  return placer->fills(frame) &&
         (layout.needs_request() || placer->extents().own_checksums_hold(frame, {}));
}

bool LayoutMessage::is_frame(ByteView bytes) const {
  for (std::size_t form = 0; form < layouts_.size(); ++form) {
    if (is_frame_of(form, bytes)) return true;
  }
  return false;
}

inline LayoutDecoder& LayoutMessage::decoder(std::size_t form, bool unscaled) const {
  std::optional<LayoutDecoder>& made = tools_[form].decoders[unscaled ? 1 : 0];
  return made ? *made : made.emplace(layouts_[form], unscaled, form);
}

void LayoutMessage::decode(ByteView payload, bool unscaled, Record& record) const {
  std::optional<LayoutDecoder>& first = tools_[0].decoders[unscaled ? 1 : 0];
  is_plain_&& first ? first->decode(*this, payload, record)
                    : decode_any_form(payload, unscaled, record);
}

[[gnu::noinline]] void LayoutMessage::decode_any_form(ByteView payload, bool unscaled,
                                                      Record& record) const {
  std::size_t form = 0;
  while (form + 1 < layouts_.size() && !is_frame_of(form, payload)) ++form;
  if (!layouts_[form].is_line())
    return decoder(form, unscaled).decode(*this, unwrap(form, payload), record);
  const bool fits = cutter(form).cut(first_line(payload, layouts_[form].line_ends));
  fits ? decode_line(*this, form, cutter(form), unscaled, record) : record.start(*this);
}

void LayoutMessage::decode_from(const PlacedFrame& placed, bool unscaled, Record& record) const {
  if (placed.cutter != nullptr)
    return decode_line(*this, placed.form, *placed.cutter, unscaled, record);
  decoder(placed.form, unscaled).decode(*this, placed.plain, record, placed.extents);
}

bool LayoutMessage::append_json(const PlacedFrame& placed, TextBuffer& out) const {
  std::unique_ptr<TaggedJson>& json = tools_[placed.form].json;
  if (!json) json = std::make_unique<TaggedJson>(layouts_[placed.form]);
  return json->append(placed.plain, *placed.extents, out);
}

bool LayoutMessage::encode_form(std::size_t form, const Value& record, const EncodeOptions& options,
                                Bytes& frame, Findings& findings) const {
  const Layout& layout = layouts_[form];
  if (layout.is_line()) {
    return refuse_empty_motion(info(), record, options, findings) &&
           encode_line(layout, record, options, frame, findings);
  }
  std::unique_ptr<LayoutEncoder>& encoder = tools_[form].encoders[options.unscaled ? 1 : 0];
  if (!encoder) encoder = std::make_unique<LayoutEncoder>(layout, options.unscaled);
  if (!encoder->encode(record, options, frame, findings)) return false;
  if (!layout.is_stuffed()) return !frame.empty() || findings.fail("the frame would be empty");
  return wrapper(form).wrap(frame) ||
         findings.fail(
             fmt::format("{} stuffing cannot hold this frame", layout.wrapping->stuffing.name()));
}

bool LayoutMessage::encode(const Value& record, const EncodeOptions& options, Bytes& frame,
                           Findings& findings) const {
  return encode_counted(*this, record, options, frame, [&](const Value& numbered) {
    return encode_any_form(numbered, options, frame, findings);
  });
}

bool LayoutMessage::encode_any_form(const Value& record, const EncodeOptions& options, Bytes& frame,
                                    Findings& findings) const {
  if (encode_form(0, record, options, frame, findings)) return true;
  bool knows_keys = has_keys_of(layouts_[0], record);
  for (std::size_t form = 1; form < layouts_.size(); ++form) {
    Findings other;
    const bool fits = encode_form(form, record, options, frame, other);
    // The error to give is that of the first frame that has the record's keys.
    if (fits || (!knows_keys && has_keys_of(layouts_[form], record))) {
      findings = std::move(other);
      knows_keys = true;
    }
    if (fits) return true;
  }
  return false;
}

std::vector<Step> LayoutMessage::explain_form(std::size_t form, ByteView bytes,
                                              ByteView request) const {
  const Layout& layout = layouts_[form];
  if (layout.is_line()) return explain_line(layout, bytes);
  const bool is_checked_on_wire =
      layout.is_stuffed() && layout.wrapping->stuffing.precedes_checksum();
  return explain_layout(layout, unwrap(form, bytes), is_checked_on_wire ? bytes : ByteView(),
                        request);
}

/// The one that gets furthest before its first problem.
std::size_t LayoutMessage::nearest_form(ByteView bytes, ByteView request) const {
  std::size_t nearest = 0;
  std::ptrdiff_t furthest = 0;
  for (std::size_t form = 0; form < layouts_.size() && layouts_.size() > 1; ++form) {
    if (is_frame_of(form, bytes)) return form;
    const std::vector<Step> steps = explain_form(form, bytes, request);
    const auto reach = std::ranges::find(steps, true, &Step::rules_out_frame) - steps.begin();
    if (reach > furthest) nearest = form;
    furthest = std::max(furthest, reach);
  }
  return nearest;
}

std::vector<Step> LayoutMessage::explain(ByteView bytes, ByteView request) const {
  return explain_form(nearest_form(bytes, request), bytes, request);
}

Bytes LayoutMessage::unstuffed(ByteView bytes) const {
  const ByteView plain = unwrap(nearest_form(bytes, {}), bytes);
  return {plain.begin(), plain.end()};
}

Diagnosis LayoutMessage::diagnose(ByteView bytes, ByteView request) const {
  const std::size_t size = info().size;
  if (size != 0 && bytes.size() != size)
    return {fmt::format("{}, but {} is {}", count_of(bytes.size(), "byte"), name(), size)};
  const std::vector<Step> steps = explain(bytes, request);
  const bool is_unknown = info().precedence == MessageSchema::Precedence::unknown;
  const std::string subject = is_unknown ? name().substr(0, name().find('.')) : name();
  if (const Step* flaw = first_flaw(steps))
    return {fmt::format("{}: {}", subject, flaw_text(*flaw))};
  const bool ends_early =
      !steps.empty() && !steps.back().problem.empty() && steps.back().wire.empty();
  if (ends_early) return {fmt::format("{}: {}", subject, flaw_text(steps.back()))};
  const std::string shown = info().is_line() ? quote(first_line(bytes)) : hex_excerpt(bytes);
  return {fmt::format("{} ({}) are not a whole frame of {}", count_of(bytes.size(), "byte"), shown,
                      subject)};
}

}  // namespace rover
