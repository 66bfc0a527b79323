#include "framing/false_starts.hpp"

namespace rover {

bool FalseStarts::is_overtaken(const MessageSet& selection, const ReplyContext& replies,
                               ByteView rest, std::uint64_t offset, bool is_silent) {
  if (sound_at_ > offset) return true;
  Effort effort{rest.size()};
  const auto frame_at = [&](std::size_t at) {
    effort.longest = effort.spent < most_credit ? rest.size() : always_checked;
    const BestMatch found = selection.find(
        rest.subspan(at),
        {.is_paused = true, .before = Before::unknown, .replies = &replies, .effort = &effort});
    return found.kind == Match::Kind::frame && has_checksum(found.frame.message) ? found.frame
                                                                                 : Frame{};
  };
  // A frame may have been cut by the last look.
  const std::uint64_t from = looked_until_ - std::min<std::uint64_t>(looked_until_, always_checked);
  looked_until_ = offset + rest.size();
  for (std::size_t at = at_most(std::max(from, offset + 1) - offset, rest.size()); at < rest.size();
       ++at) {
    const Frame frame = frame_at(at);
    if (frame.message == nullptr) continue;
    const std::size_t end = at + frame.bytes.size();
    const bool is_followed = end == rest.size() ? is_silent : frame_at(end).message != nullptr;
    if (!is_followed && (!is_silent || !is_beyond_chance(frame.message))) continue;
    sound_at_ = offset + at;
    return true;
  }
  return false;
}

}  // namespace rover
