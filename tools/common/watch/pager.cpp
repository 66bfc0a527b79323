#include "common/watch/pager.hpp"

#include "core/text.hpp"

namespace rover {

void Pager::press(std::string_view bytes) {
  constexpr std::size_t longest_sequence = 16;
  for (const char byte : bytes) {
    if (byte == '\x1b') {
      key_ = byte;
    } else if (key_ == "\x1b" && is_one_of(byte, "[O")) {
      key_ = "[";  // terminals send either
    } else if (!key_.starts_with('[')) {
      key_.clear();
      act({&byte, 1});
    } else if (key_ += byte; byte >= '@' || key_.size() == longest_sequence) {
      act(std::exchange(key_, ""));
    }
  }
}

void Pager::act(std::string_view key) {
  const auto is = [key](std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, key) != 0;
  };
  const std::size_t page = std::max<std::size_t>(rows_, 2) - 1;
  const std::size_t last_top = lines_ - std::min(lines_, rows_);
  if (is({"q", "Q"})) wants_to_quit_ = true;
  if (is({"j", "[B"})) ++top_;
  if (is({"k", "[A"})) top_ -= std::min<std::size_t>(top_, 1);
  if (is({" ", "[6~"})) top_ += page;
  if (is({"b", "[5~"})) top_ -= std::min(top_, page);
  if (is({"g", "[H", "[1~", "[7~"})) top_ = 0;
  if (is({"G", "[F", "[4~", "[8~"})) top_ = last_top;
  top_ = std::min(top_, last_top);
}

std::vector<std::string> Pager::page(const std::vector<std::string>& lines, std::size_t rows) {
  lines_ = lines.size();
  rows_ = std::min(rows, lines_);
  top_ = std::min(top_, lines_ - rows_);
  const auto top = lines.begin() + static_cast<std::ptrdiff_t>(top_);
  std::vector<std::string> page(top, top + static_cast<std::ptrdiff_t>(rows_));
  if (page.empty() || page[0].empty()) return page;
  std::size_t heading = top_;
  while (heading != 0 && !lines[heading - 1].empty()) --heading;
  page[0] = lines[heading];
  return page;
}

std::string Pager::footer() const {
  if (rows_ == lines_) return "q quits";
  return fmt::format("q quits  ↑ ↓ PgUp PgDn scroll  lines {}-{} of {}", top_ + 1, top_ + rows_,
                     lines_);
}

}  // namespace rover
