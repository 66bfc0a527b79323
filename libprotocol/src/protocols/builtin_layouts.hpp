#pragma once

#include <span>
#include <string_view>

namespace rover {

struct BuiltinLayout {
  std::string_view name;
  std::string_view text;
  bool is_device;  ///< and no rover, so it is read only when it is named or looked for
};

/// The files of libprotocol/layouts, which the build compiles in.
std::span<const BuiltinLayout> builtin_layouts();

/// The text of layouts/frame-starts.txt.
std::string_view builtin_frame_starts();

}  // namespace rover
