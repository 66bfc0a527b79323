// The ways to compute a checksum that could explain some observed values.
#pragma once

#include "core/checksum.hpp"
#include "schema/spec.hpp"

namespace rover::guess {

/// Some bytes, and the number that may be their checksum.
struct Observation {
  ByteView covered;
  std::uint32_t value = 0;
};

using Observations = std::vector<Observation>;

struct Rule {
  Checksum checksum;
  Specs keys;        ///< that say it in a layout's field
  std::string text;  ///< for people

  /// In bits: how many rules of its kind there are, and how unusual the kind is. Over all rules,
  /// 2 to the power of minus this sums to about 1.
  double cost = 0;
  bool is_named = false;
};

using Rules = std::vector<Rule>;

/// The sums and the catalogue's CRCs of this width, with words in that order.
const Rules& named_rules(unsigned bits, bool is_little);

/// Sums and XOR with whatever constants make at least `needed` observations fit.
Rules solve_sums(const Observations& seen, unsigned bits, std::size_t needed);

/// A CRC's polynomial and direction, which do not depend on its other parameters.
struct Generator {
  std::uint64_t poly;
  bool reflect;

  bool operator==(const Generator&) const = default;
};

/// Those that most of the observations may share. A few may be mistyped.
std::vector<Generator> solve_generators(const Observations& seen, unsigned bits);

/// The CRCs of a generator, with the plainest `init` and `xorout` that could fit.
Rules solve_crcs(const Observations& seen, unsigned bits, const Generator& generator);

}  // namespace rover::guess
