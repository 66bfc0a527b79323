#pragma once

#include <span>
#include <string_view>

namespace rover {

struct BuiltinLayout {
  /// A device is read only when it is named or looked for. A model adds registers to a device's
  /// frames, so no bytes can show it, and it is read only when it is named.
  enum class Kind { rover, device, model };

  std::string_view name;
  std::string_view text;
  Kind kind;
};

/// The files of libprotocol/layouts, which the build compiles in.
std::span<const BuiltinLayout> builtin_layouts();

/// The text of layouts/frame-starts.txt.
std::string_view builtin_frame_starts();

}  // namespace rover
