#include "registers/register_plan.hpp"

#include "rover/error.hpp"

namespace rover {
namespace {

/// More bytes than these between two registers take longer than a second request does.
constexpr std::uint64_t most_passed_over = 64;

bool can_pass_over(const RegisterMap& map, const Transfer& read, const Register& next) {
  if (next.address <= read.end()) return true;
  if ((next.address - read.end()) * map.spaces[read.space].address_size > most_passed_over)
    return false;
  std::uint64_t reached = read.end();
  for (const Register& one : map.registers) {
    if (one.space == read.space && one.is_readable && one.address <= reached)
      reached = std::max(reached, one.end());
  }
  return reached >= next.address;
}

[[noreturn]] void refuse_register(const RegisterFrames& frames, const Register& one,
                                  std::string_view verb) {
  throw UsageError(fmt::format(
      "{}: no request of {} can {} {} at address {}", one.name, frames.protocol().name(), verb,
      one.count == 1 ? "it" : fmt::format("{} addresses", one.count), one.address));
}

bool follows_directly(const PlannedWrite& write, const Register& next) {
  const Register& last = *write.assignments.back().target;
  return next.space == last.space && next.address == last.end() &&
         next.is_eeprom == last.is_eeprom && next.sets == Register::Sets::nothing &&
         last.sets == Register::Sets::nothing;
}

}  // namespace

std::vector<Transfer> plan_reads(const RegisterFrames& frames, Node node,
                                 std::vector<const Register*> wanted) {
  std::ranges::sort(wanted, {},
                    [](const Register* one) { return std::pair(one->space, one->address); });
  std::vector<Transfer> reads;
  for (const Register* one : wanted) {
    if (!reads.empty() && reads.back().space == one->space &&
        can_pass_over(frames.map(), reads.back(), *one)) {
      Transfer longer = reads.back();
      longer.count = static_cast<std::size_t>(std::max(longer.end(), one->end()) - longer.address);
      if (frames.make_read({longer})) {
        reads.back() = longer;
        continue;
      }
    }
    reads.push_back({node, one->space, one->address, one->count});
    if (!frames.make_read({reads.back()})) refuse_register(frames, *one, "read");
  }
  return reads;
}

std::vector<PlannedWrite> plan_writes(const RegisterFrames& frames, Node node,
                                      const std::vector<Assignment>& assignments) {
  std::vector<PlannedWrite> writes;
  for (const Assignment& assignment : assignments) {
    const Register& one = *assignment.target;
    if (!writes.empty() && follows_directly(writes.back(), one)) {
      Transfer longer = writes.back().transfer;
      longer.count += one.count;
      append(longer.data, assignment.bytes);
      if (frames.make_write({longer})) {
        writes.back().transfer = std::move(longer);
        writes.back().assignments.push_back(assignment);
        continue;
      }
    }
    writes.push_back({{node, one.space, one.address, one.count, assignment.bytes}, {assignment}});
    if (!frames.make_write({writes.back().transfer})) refuse_register(frames, one, "write");
  }
  return writes;
}

}  // namespace rover
