// The fast path for a 32-bit float with no scale or limits. It gives what value_of() does.
#pragma once

#include <bit>
#include <cmath>

#include "core/fast_paths.hpp"
#include "schema/field.hpp"

namespace rover {

inline bool has_quick_real(const Field& field) {
  return uses_fast_paths && field.type == FieldType::real && field.width == 32 &&
         field.storage == Storage::plain && field.real.is_identity() && !field.real.min &&
         !field.real.max && !field.has_constants();
}

/// The shortest decimal that reads back as these bits. False if it is written with an exponent, is
/// -0 or not finite, or is so large that all of its digits are given.
inline bool decode_real(std::uint32_t raw, Decimal& number) {
  if (raw == 0) {
    number = {};
    return true;
  }
  const float size = std::abs(std::bit_cast<float>(raw));
  if (!(size >= 1e-4F && size < 0x1p24F)) return false;
  // fmt's public functions give only text, and take three times as long.
  const auto [digits, exponent] = fmt::detail::dragonbox::to_decimal(size);
  const auto units = digits * static_cast<std::int64_t>(
                                  powers_of_ten[static_cast<std::size_t>(std::max(exponent, 0))]);
  number = {raw >> 31 != 0 ? -units : units, static_cast<unsigned>(std::max(-exponent, 0))};
  return true;
}

}  // namespace rover
