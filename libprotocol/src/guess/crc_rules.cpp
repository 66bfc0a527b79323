// A CRC by algebra. Read a frame's bytes and its CRC as one polynomial, its codeword. That is a
// multiple of the generator, but for a term from `xorout` and one from `init` that depends on the
// length. Sums of codewords in which those cancel are true multiples, and their greatest common
// divisor is the generator, perhaps times a small factor that they share by chance.
#include "core/text.hpp"
#include "guess/polynomial.hpp"
#include "guess/rules.hpp"
#include "guess/tally.hpp"

namespace rover::guess {
namespace {

constexpr int largest_spare_factor = 12;
constexpr std::size_t most_multiples = 12;

std::uint8_t mirrored(std::uint8_t byte) {
  return static_cast<std::uint8_t>((byte * 0x0202020202ULL & 0x010884422010ULL) % 1023);
}

Polynomial codeword_of(const Observation& one, unsigned bits, bool reflect) {
  Bytes bytes(one.covered.begin(), one.covered.end());
  for (unsigned done = 0; done < bits; done += 8)
    bytes.push_back(static_cast<std::uint8_t>(one.value >> (reflect ? done : bits - 8 - done)));
  if (reflect) std::ranges::transform(bytes, bytes.begin(), mirrored);
  return Polynomial(bytes);
}

/// Two codewords of one length cancel both terms. Of three lengths, each is weighted by the other
/// two. Each frame is used sparingly, so that a mistyped one spoils few multiples.
std::vector<Polynomial> multiples_of_generator(Observations seen, unsigned bits, bool reflect) {
  std::ranges::stable_sort(seen, {}, [](const Observation& one) { return one.covered.size(); });
  std::vector<Polynomial> multiples;
  const auto add = [&](const Polynomial& multiple) {
    if (!multiple.is_zero()) multiples.push_back(multiple.without_powers_of_x());
  };
  const std::size_t step = seen.size() > most_multiples ? 2 : 1;
  for (std::size_t i = 0; i + 1 < seen.size() && multiples.size() < most_multiples;) {
    const bool is_pair = seen[i].covered.size() == seen[i + 1].covered.size();
    if (is_pair) {
      Polynomial sum = codeword_of(seen[i], bits, reflect);
      sum.add(codeword_of(seen[i + 1], bits, reflect));
      add(sum);
    }
    i += is_pair ? step : 1;
  }
  constexpr std::size_t enough_pairs = 4;
  const bool needs_triples = multiples.size() < enough_pairs;
  for (std::size_t i = 0; needs_triples && i + 2 < seen.size() && multiples.size() < most_multiples;
       ++i) {
    Polynomial sum;
    for (std::size_t own = 0; own < 3; ++own) {
      const Polynomial codeword = codeword_of(seen[i + own], bits, reflect);
      for (const std::size_t other : {(own + 1) % 3, (own + 2) % 3})
        sum.add(codeword, 8 * (seen[i + other].covered.size() - seen[i].covered.size()));
    }
    add(sum);
  }
  return multiples;
}

/// The divisors of `common` that have the generator's degree.
void add_divisors(const Polynomial& common, unsigned bits, bool reflect,
                  std::vector<Generator>& found) {
  constexpr std::size_t most_generators = 8;
  const int spare = common.degree() - static_cast<int>(bits);
  if (spare < 0 || spare > largest_spare_factor) return;
  for (std::uint64_t factor = std::uint64_t{1} << spare | 1; factor >> spare == 1; factor += 2) {
    Polynomial rest = common;
    const Generator generator{rest.reduce_by(Polynomial(factor)) & low_bits(bits), reflect};
    // One with only powers of x^8 just XORs whole bytes, as twin readings do too.
    if (rest.is_zero() && (generator.poly & ~std::uint64_t{0x01010101}) != 0 &&
        found.size() < most_generators && std::ranges::count(found, generator) == 0)
      found.push_back(generator);
  }
}

/// The `init` for which `image`, which is linear, gives `wanted`; by Gaussian elimination.
template <typename Image>
std::optional<std::uint64_t> solve_linear(unsigned bits, Image image, std::uint64_t wanted) {
  struct Row {
    std::uint64_t image;
    std::uint64_t init;
  };
  std::vector<Row> rows;
  const auto reduced = [&](Row row) {
    for (const Row& pivot : rows) {
      if ((row.image ^ pivot.image) < row.image)
        row = {row.image ^ pivot.image, row.init ^ pivot.init};
    }
    return row;
  };
  for (unsigned bit = 0; bit < bits; ++bit) {
    const Row row = reduced({image(std::uint64_t{1} << bit), std::uint64_t{1} << bit});
    if (row.image != 0) rows.push_back(row);
  }
  const Row rest = reduced({wanted, 0});
  return rest.image == 0 ? std::optional(rest.init) : std::nullopt;
}

Rule crc_rule(const CrcParameters& crc) {
  constexpr double cost_of_kind = 4;
  const auto cost_of = [&](std::uint64_t constant) {
    return constant == 0 || constant == low_bits(crc.bits) ? 1.5 : crc.bits + 2;
  };
  const Specs table{hex_spec("poly", crc.poly, crc.bits / 4),
                    hex_spec("init", crc.init, crc.bits / 4), flag_spec("reflect", crc.reflect),
                    hex_spec("xorout", crc.xorout, crc.bits / 4)};
  std::string text = fmt::format("the CRC-{} with ", crc.bits);
  for (const Spec& key : table)
    text += fmt::format("{}{} = {}", &key == table.data() ? "" : ", ", key.key, key.text);
  return {Checksum(crc),
          {table_spec("checksum", table), number_spec("bits", crc.bits)},
          text,
          cost_of_kind + crc.bits + cost_of(crc.init) + cost_of(crc.xorout)};
}

}  // namespace

std::vector<Generator> solve_generators(const Observations& seen, unsigned bits) {
  constexpr std::size_t most_starts = 4;
  std::vector<Generator> found;
  for (const bool reflect : {false, true}) {
    const std::vector<Polynomial> multiples = multiples_of_generator(seen, bits, reflect);
    const std::size_t stride = multiples.size() >= 2 * most_starts ? 2 : 1;
    for (std::size_t start = 0; start < stride * most_starts && start + 1 < multiples.size();
         start += stride) {
      Polynomial common = greatest_common_divisor(multiples[start], multiples[start + 1]);
      if (common.degree() < static_cast<int>(bits)) continue;
      for (const Polynomial& multiple : multiples) {
        Polynomial smaller = greatest_common_divisor(multiple, common);
        if (smaller.degree() >= static_cast<int>(bits)) common = std::move(smaller);
      }
      add_divisors(common, bits, reflect, found);
    }
  }
  return found;
}

Rules solve_crcs(const Observations& seen, unsigned bits, const Generator& generator) {
  const auto with = [&](std::uint64_t init, std::uint64_t xorout = 0) {
    return CrcParameters{bits, generator.poly, init, generator.reflect, xorout};
  };
  const auto xorout_for = [&](std::uint64_t init) {
    const Checksum crc(with(init));
    return commonest(seen, [&](const Observation& one) { return one.value ^ crc.of(one.covered); })
        .value;
  };
  std::vector<std::uint64_t> inits{0, low_bits(bits)};
  const Checksum from_zero(with(0));
  const auto share_of_init = [&](std::uint64_t init, const Observation& one) {
    return Checksum(with(init)).of(Bytes(one.covered.size()));
  };
  // Any frame may be mistyped, so a few are tried: alone for a plain `xorout`, and in pairs of
  // two lengths for any.
  constexpr std::size_t most_tried = 4;
  for (std::size_t i = 0; i < std::min(seen.size(), most_tried); ++i) {
    const Observation& one = seen[i];
    const std::uint64_t residue = one.value ^ from_zero.of(one.covered);
    for (const std::uint64_t xorout : {std::uint64_t{0}, low_bits(bits)}) {
      const auto alone = [&](std::uint64_t init) { return share_of_init(init, one); };
      inits.push_back(solve_linear(bits, alone, residue ^ xorout).value_or(0));
    }
    const auto other = std::find_if(
        seen.rbegin() + static_cast<std::ptrdiff_t>(i), seen.rend(),
        [&](const Observation& next) { return next.covered.size() != one.covered.size(); });
    if (other == seen.rend()) continue;
    const auto paired = [&](std::uint64_t init) {
      return share_of_init(init, one) ^ share_of_init(init, *other);
    };
    inits.push_back(
        solve_linear(bits, paired, residue ^ other->value ^ from_zero.of(other->covered))
            .value_or(0));
  }
  std::ranges::sort(inits);
  inits.erase(std::unique(inits.begin(), inits.end()), inits.end());
  Rules rules;
  for (const std::uint64_t init : inits) rules.push_back(crc_rule(with(init, xorout_for(init))));
  return rules;
}

}  // namespace rover::guess
