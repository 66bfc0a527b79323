#pragma once

#include <string>
#include <vector>

namespace rover {

/// Scrolls through a table's lines with the keys of less(1). It does no I/O.
class Pager {
 public:
  /// Bytes from the keyboard, in any pieces.
  void press(std::string_view bytes);
  bool wants_to_quit() const { return wants_to_quit_; }

  /// At most `rows` of `lines`, in which each section is an empty line, a heading and its rows.
  /// The heading of the topmost stays in view.
  std::vector<std::string> page(const std::vector<std::string>& lines, std::size_t rows);

  /// Where the last page lies, and which keys there are.
  std::string footer() const;

 private:
  void act(std::string_view key);

  std::string key_;  ///< the start of an escape sequence
  std::size_t top_ = 0;
  std::size_t rows_ = 0;
  std::size_t lines_ = 0;
  bool wants_to_quit_ = false;
};

}  // namespace rover
