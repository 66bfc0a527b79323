#pragma once

#include <vector>

#include "core/bytes.hpp"

namespace rover::guess {

/// A polynomial over GF(2), where to add is to XOR.
class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(std::uint64_t bits);

  /// The first byte's top bit is the highest term.
  explicit Polynomial(ByteView bytes);

  bool is_zero() const { return words_.empty(); }

  /// -1 for zero.
  int degree() const;

  /// Adds `other` times x to the power of `shift`.
  void add(const Polynomial& other, std::size_t shift = 0);

  /// Leaves the remainder, and returns the lowest 64 terms of the quotient.
  std::uint64_t reduce_by(const Polynomial& divisor);

  /// Divides by x for as long as that is possible.
  Polynomial without_powers_of_x() const;

 private:
  void add_within(const Polynomial& other, std::size_t shift);
  void trim();

  std::vector<std::uint64_t> words_;  ///< the lowest first; the last is not 0
};

Polynomial greatest_common_divisor(Polynomial one, Polynomial other);

}  // namespace rover::guess
