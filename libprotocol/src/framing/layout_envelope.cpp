#include "framing/layout_envelope.hpp"

#include "framing/form_envelopes.hpp"

namespace rover {
namespace {

class SeveralEnvelopes final : public Envelope {
 public:
  explicit SeveralEnvelopes(std::vector<std::unique_ptr<Envelope>> parts)
      : parts_(std::move(parts)) {}

  void open(ByteView bytes, const MatchRules& rules, std::vector<Match>& matches) override {
    for (const auto& part : parts_) part->open(bytes, rules, matches);
  }

 private:
  std::vector<std::unique_ptr<Envelope>> parts_;
};

const LayoutMessage& as_layout(const Message& message) {
  return static_cast<const LayoutMessage&>(message);
}

std::vector<const Wrapping*> outer_lines(const Protocol& protocol) {
  std::vector<const Wrapping*> outer_frames;
  for (const Layout& form : protocol.schema.messages.back().forms) {  // that of `unknown`
    if (form.is_line() && form.wrapping) outer_frames.push_back(form.wrapping.get());
  }
  return outer_frames;
}

std::unique_ptr<Envelope> make_envelope(const Protocol& protocol, const Messages& messages) {
  MessageForms bare;
  MessageForms lines;
  std::vector<MessageForms> wrapped;
  for (const Message* message : messages) {
    for (const Layout& layout : message->layouts()) {
      const MessageForm form{&as_layout(*message), &layout};
      if (layout.is_line() || !layout.wrapping) {
        (layout.is_line() ? lines : bare).push_back(form);
        continue;
      }
      const auto same = std::ranges::find(wrapped, layout.wrapping, [](const MessageForms& forms) {
        return forms[0].layout->wrapping;
      });
      (same != wrapped.end() ? *same : wrapped.emplace_back()).push_back(form);
    }
  }
  std::vector<std::unique_ptr<Envelope>> parts;
  if (!bare.empty()) parts.push_back(make_bare_envelope(bare));
  for (const MessageForms& forms : wrapped) parts.push_back(make_wrapped_envelope(forms));
  if (!lines.empty()) parts.push_back(make_line_envelope(lines, outer_lines(protocol)));
  if (parts.size() == 1) return std::move(parts[0]);
  return std::make_unique<SeveralEnvelopes>(std::move(parts));
}

}  // namespace

Protocol make_layout_protocol(ProtocolSchema schema) {
  Protocol protocol{std::move(schema)};
  for (const MessageSchema& message : protocol.schema.messages)
    protocol.add(std::make_unique<LayoutMessage>(message));
  protocol.make_envelope = make_envelope;
  return protocol;
}

}  // namespace rover
