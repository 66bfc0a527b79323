#pragma once

#include "codec/layout_decoder.hpp"
#include "codec/layout_encoder.hpp"
#include "codec/line_cutter.hpp"
#include "codec/tagged_json.hpp"
#include "codec/wrapper.hpp"

namespace rover {

/// The Message that a layout file describes. Its payload is the whole frame, as on the wire.
class LayoutMessage : public Message {
 public:
  /// `schema` and `rules` must outlive it.
  explicit LayoutMessage(const MessageSchema& schema, const ProtocolRules& rules = no_rules);

  std::span<const Layout> layouts() const override { return layouts_; }

  /// Whether some bytes are exactly one of its frames.
  bool is_frame(ByteView bytes) const;

  Diagnosis diagnose(ByteView bytes, ByteView request) const override;
  std::vector<Step> explain(ByteView bytes, ByteView request) const override;
  Bytes unstuffed(ByteView bytes) const override;
  void decode(ByteView payload, bool unscaled, Record& record) const override;
  void decode_from(const PlacedFrame& placed, bool unscaled, Record& record) const override;
  bool append_json(const PlacedFrame& placed, TextBuffer& out) const override;
  bool encode(const Value& record, const EncodeOptions& options, Bytes& frame,
              Findings& findings) const override;

 private:
  /// What works on one layout. Each is prepared on first use: a run needs few of the messages
  /// that it loads.
  struct Tools {
    std::array<std::optional<LayoutDecoder>, 2> decoders;  ///< scaled and unscaled
    std::array<std::unique_ptr<LayoutEncoder>, 2> encoders;
    std::unique_ptr<Wrapper> wrapper;
    std::unique_ptr<Placer> placer;
    std::unique_ptr<LineCutter> cutter;
    std::unique_ptr<TaggedJson> json;
  };

  LayoutDecoder& decoder(std::size_t form, bool unscaled) const;
  void decode_any_form(ByteView payload, bool unscaled, Record& record) const;
  Wrapper& wrapper(std::size_t form) const;
  LineCutter& cutter(std::size_t form) const;
  ByteView unwrap(std::size_t form, ByteView frame) const;
  bool is_frame_of(std::size_t form, ByteView frame) const;
  std::size_t nearest_form(ByteView bytes, ByteView request) const;
  std::vector<Step> explain_form(std::size_t form, ByteView bytes, ByteView request) const;
  bool encode_any_form(const Value& record, const EncodeOptions& options, Bytes& frame,
                       Findings& findings) const;
  bool encode_form(std::size_t form, const Value& record, const EncodeOptions& options,
                   Bytes& frame, Findings& findings) const;

  std::span<const Layout> layouts_;
  bool is_plain_;  ///< one form, of bytes without stuffing
  mutable std::vector<Tools> tools_;
};

}  // namespace rover
