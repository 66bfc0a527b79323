#include "framing/identify.hpp"

#include <algorithm>

namespace rover {
namespace {

/// Whether frames turn up, among any junk, more often than chance would have them.
bool finds_checksummed_frames(const MessageSet& selection, ByteView sample, bool complete,
                              const ReplyContext& replies) {
  std::size_t covered = 0;
  for (std::size_t at = 0; at < sample.size();) {
    const BestMatch found = selection.find(
        sample.subspan(at), {.at_end = complete, .may_lack_checksum = true, .replies = &replies});
    const bool is_frame = found.kind == Match::Kind::frame && has_checksum(found.frame.message);
    if (is_frame && is_beyond_chance(found.frame.message)) return true;
    covered += is_frame ? found.frame.bytes.size() : 0;
    at += is_frame ? found.frame.bytes.size() : 1;
  }
  return covered * 2 > sample.size();
}

bool covers(const MessageSet& selection, ByteView sample, bool complete, bool must_be_clean,
            const ReplyContext& replies) {
  std::vector<Frame> frames;
  const std::size_t left = sample.size() - selection.walk(sample, frames, replies);
  return !frames.empty() && (complete ? left == 0 : left < selection.longest_size()) &&
         (!must_be_clean || std::ranges::all_of(frames, is_clean));
}

bool is_clean_from(const Message& message, ByteView sample, std::size_t skip) {
  const std::size_t size = message.info().size;
  for (std::size_t at = skip; at + size <= sample.size(); at += size) {
    const ByteView frame = sample.subspan(at, size);
    if (!is_clean({&message, frame, frame})) return false;
  }
  return skip + size <= sample.size();
}

}  // namespace

std::vector<const MessageSet*> identify(const MessageSet& selection, ByteView sample, bool complete,
                                        const ReplyContext& replies) {
  std::vector<const MessageSet*> by_checksum;
  std::vector<const MessageSet*> by_fit;
  for (const MessageSet& alternative : selection.alternatives()) {
    if (alternative.searchable() != nullptr &&
        finds_checksummed_frames(alternative, sample, complete, replies))
      by_checksum.push_back(&alternative);
    if (alternative.marking() == Marking::checksum) continue;
    if (covers(alternative, sample, complete, selection.is_guessing(), replies)) {
      by_fit.push_back(&alternative);
    }
  }
  if (!by_checksum.empty()) return by_checksum;
  const bool no_evidence = selection.is_guessing() && by_fit.size() == 1 &&
                           !by_fit[0]->messages()[0]->info().constrained &&
                           sample.size() != by_fit[0]->uniform_size();
  if (no_evidence) by_fit.clear();
  return by_fit;
}

std::string alignment_advice(const Message& message, ByteView sample, std::uint64_t total_size) {
  const std::size_t size = message.info().size;
  if (size == 0 || sample.size() <= size) return "";
  const auto left_over = static_cast<std::size_t>(total_size % size);
  if (left_over != 0 && is_clean_from(message, sample, left_over)) {
    return fmt::format(
        "if the capture begins in mid-frame, the frames above are wrong: with "
        "--skip {} it is whole frames, all in range",
        left_over);
  }
  if (is_clean_from(message, sample, 0)) return "";
  std::vector<std::string> skips;
  for (std::size_t skip = 1; skip < size; ++skip) {
    if (is_clean_from(message, sample, skip)) skips.push_back(fmt::format("--skip {}", skip));
  }
  if (skips.empty()) return "";
  return "the capture may begin in mid-frame: its values are all in range with " + list_of(skips);
}

}  // namespace rover
