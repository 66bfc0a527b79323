// The terminal on standard output.
#pragma once

#include <cstddef>
#include <optional>

namespace rover {

struct ScreenSize {
  std::size_t columns = 80;
  std::size_t rows = 24;

  /// Erasing the rest of a line that is full would take its last character.
  std::size_t safe_columns() const { return columns > 1 ? columns - 1 : 1; }

  bool operator==(const ScreenSize&) const = default;
};

/// For a view that follows the terminal. COLUMNS and LINES count only if that has no size.
ScreenSize terminal_size();

/// For what is printed once: COLUMNS and LINES come first.
ScreenSize chosen_size();

/// Its width; nothing if there is neither a terminal nor COLUMNS.
std::optional<std::size_t> chosen_width();

/// False for a background job, which must leave the keys to the shell.
bool is_in_foreground(int terminal);

}  // namespace rover
