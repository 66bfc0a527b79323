#pragma once

#include <string>
#include <string_view>

namespace rover {

inline constexpr char32_t replacement_character = 0xfffd;

struct Character {
  char32_t code;     ///< replacement_character when not valid
  std::size_t size;  ///< bytes taken, at least 1
  bool valid;
};

/// The first character of UTF-8 `text`, which must not be empty.
Character first_character(std::string_view text);

/// Whether a terminal would act on the character instead of showing it.
bool is_control(char32_t code);

/// How many ASCII characters `text` begins with.
std::size_t count_ascii(std::string_view text);
bool is_utf8(std::string_view text);
std::size_t count_characters(std::string_view text);
std::string_view first_characters(std::string_view text, std::size_t count);

/// The columns that a terminal gives it: two for East Asian characters and emoji, none for accents.
std::size_t display_width(char32_t code);
std::size_t display_width(std::string_view text);

/// As much of the end of `text` as fits.
std::string_view last_columns(std::string_view text, std::size_t columns);

void append_utf8(std::string& to, char32_t code);

/// `text` with control characters and broken UTF-8 written as \xNN.
std::string terminal_safe(std::string_view text);

}  // namespace rover
