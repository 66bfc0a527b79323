#pragma once

#include "schema/layout_builder.hpp"

namespace rover {

/// The frames of a file.
class Frames {
 public:
  /// Reads [frame] and [frames]. `unknown` names the message of their outer frames.
  Frames(const SpecTable& file, LayoutBuilder& builder, const std::string& unknown);

  /// Those that a message's `frame` key means; one null for none.
  std::vector<const FrameKind*> of(const SpecTable& message) const;

  /// The outer frames that vouch for a frame which no message describes.
  std::vector<Layout> outer_frames() const;

 private:
  void add(const std::string& name, const Spec& node, LayoutBuilder& builder,
           const std::string& unknown);

  std::vector<FrameKind> kinds_;
};

}  // namespace rover
