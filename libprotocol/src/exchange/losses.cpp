#include "exchange/losses.hpp"

namespace rover {
namespace {

constexpr std::size_t most_senders = 1024;

/// A number up to this far behind the latest is a copy or came late. Any other is a gap.
constexpr unsigned furthest_behind = 15;

}  // namespace

void Losses::Tally::count(std::uint8_t number) {
  if (received++ == 0) latest = number;
  const unsigned behind = static_cast<std::uint8_t>(latest - number);
  if (behind <= furthest_behind) {
    lost -= missing >> behind & 1;
    missing &= ~(1U << behind);
    return;
  }
  const unsigned ahead = static_cast<std::uint8_t>(number - latest);
  lost += ahead - 1;
  missing = ahead > furthest_behind ? ~1U : missing << ahead | ((1U << ahead) - 2);
  latest = number;
}

void Losses::count(const Frame& frame, const Origin& origin) {
  const std::optional<Sequence> sequence = frame.message->rules().sequence_of(frame.bytes);
  if (!sequence) return;
  const Key key{sequence->system, sequence->component, origin.direction, origin.peer};
  auto tally = tallies_.find(key);
  if (tally == tallies_.end() && tallies_.size() == most_senders) return;
  if (tally == tallies_.end()) tally = tallies_.emplace(key, Tally{}).first;
  tally->second.count(sequence->number);
}

std::vector<std::string> Losses::summary() const {
  std::map<std::pair<std::uint8_t, std::uint8_t>, Tally> totals;
  for (const auto& [key, tally] : tallies_) {
    Tally& total = totals[{std::get<0>(key), std::get<1>(key)}];
    total.received += tally.received;
    total.lost += tally.lost;
  }
  std::vector<std::string> lines;
  lines.reserve(totals.size());
  for (const auto& [sender, total] : totals) {
    lines.push_back(fmt::format("system {} component {}: {} received, {} lost", sender.first,
                                sender.second, total.received, total.lost));
  }
  return lines;
}

}  // namespace rover
