#pragma once

#include <deque>

#include "schema/draft.hpp"
#include "schema/field_builder.hpp"

namespace rover {

/// A [frame], and what its outer frame has shown about it.
struct FrameKind {
  std::string name;
  const Spec* node = nullptr;
  Stuffing stuffing{};
  bool gives_size = false;  ///< of its payload, whatever the message
  std::shared_ptr<const Wrapping> wrapping{};
};

/// Makes the layouts of one file.
class LayoutBuilder {
 public:
  explicit LayoutBuilder(const SpecTable& file);

  /// Either may be null: a message without a frame, or a frame with any payload.
  Layout build(const std::string& name, const SpecTable* message, const FrameKind* frame);

 private:
  static constexpr std::string_view fields_example = R"(fields = [{ name = "x", bits = 8 }])";

  /// What a frame's fields need to know.
  struct Framing {
    const FrameKind& kind;
    const SpecTable* message;
    const Spec* when;
  };

  void add_frame_fields(Draft& draft, const SpecTable& owner, const Framing& framing);
  void add_payload(Draft& draft, const TypedTable& table, const Framing& framing, ByteOrder order);
  void add_fields(Draft& draft, const SpecTable& owner, ByteOrder order);
  void add_field(Draft& draft, const TypedTable& table, FieldContext context);
  std::shared_ptr<const Layout> build_group(const TypedTable& table, const FieldContext& context);

  void add_cells(Draft& draft, const SpecTable& owner, const Framing* framing);
  void add_payload_cells(Draft& draft, const std::string& lead, const Framing& framing);
  const Spec& cell_node(const SpecTable& owner, const std::string& name);
  std::string read_line_end(const SpecTable* message, const SpecTable* frame) const;

  void count_items(const Spec& node, const Field& field);

  const SpecTable& file_;
  Types types_;
  ByteOrder order_;
  std::deque<Spec> plain_cells_;  ///< stand-ins for the fields that a template only names
  std::size_t items_ = 0;
  int depth_ = 0;  ///< of the group being read
};

}  // namespace rover
