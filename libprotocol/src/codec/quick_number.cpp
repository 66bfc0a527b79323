#include "codec/quick_number.hpp"

#include "core/fast_paths.hpp"

namespace rover {

QuickNumber::QuickNumber(const Field& field, bool unscaled) {
  constexpr unsigned safe_digits = 18;
  constexpr Wide safe = powers_of_ten[safe_digits];
  const bool is_simple =
      field.type == FieldType::uint || field.type == FieldType::twos_complement ||
      field.type == FieldType::unix_ms || (field.type == FieldType::shifted && !unscaled);
  const Scale scale = unscaled ? Scale{.valid = field.scale.valid} : field.scale;
  const bool has_odd_values = (!field.names.empty() && !field.names_are_flags) ||
                              !field.exceptions.empty() || field.has_constants();
  if (!uses_fast_paths || !is_simple || has_odd_values || field.storage != Storage::plain ||
      !scale.fraction.empty() || scale.decimals > safe_digits || scale.step < 0 ||
      scale.step > safe || magnitude(scale.offset) > safe)
    return;
  const Interval wires{std::max(scale.valid.low, -safe / scale.step),
                       std::min(scale.valid.high, safe / scale.step)};
  if (field.type == FieldType::twos_complement)
    sign_bit_ = std::uint64_t{1} << (field.bits.size - 1);
  first_raw_ = static_cast<std::uint64_t>(wires.low) + sign_bit_;
  first_value_ = static_cast<std::uint64_t>(scale.value_of(wires.low));
  count_ = static_cast<std::uint64_t>(std::max<Wide>(wires.high - wires.low + 1, 0));
  step_ = static_cast<std::uint64_t>(scale.step);
  decimals_ = scale.decimals;
  if (field.type == FieldType::shifted)
    mantissa_bits_ = static_cast<unsigned>(field.mantissa_bits());
}

}  // namespace rover
