#include "framing/junk_watch.hpp"

#include "framing/plain_text.hpp"

namespace rover {
namespace {

/// Long enough for a device that sends once a second, and was joined in mid-frame.
constexpr Duration time_to_verdict = std::chrono::milliseconds(1500);

/// Plugging a device in gives a stray byte or two.
constexpr std::uint64_t least_junk = 4;

}  // namespace

void JunkWatch::count(ByteView bytes, Instant now) {
  if (due_at_ == never) due_at_ = now + time_to_verdict;
  heard_ += bytes.size();
  text_ += static_cast<std::uint64_t>(std::ranges::count_if(bytes, is_text_byte));
}

void JunkWatch::frame(const Frame& frame, const Place& place) {
  if (!is_done_) {
    const bool is_checked = has_checksum(frame.message);
    const bool is_plausible = is_checked || is_clean(frame);
    (is_plausible ? plausible_ : junk_) += frame.bytes.size();
    is_done_ = is_plausible && place.doubt == nullptr;
  }
  next().frame(frame, place);
}

void JunkWatch::skipped(ByteView bytes) {
  junk_ += bytes.size();
  next().skipped(bytes);
}

bool JunkWatch::has_enough() const {
  // Among several markerless messages, bytes are neither taken nor skipped until one is chosen.
  const bool is_stuck =
      !selection_.alternatives().empty() && heard_ > 4 * selection_.longest_size();
  return junk_ >= least_junk || (is_stuck && !selection_.is_guessing());
}

void JunkWatch::give_verdict() {
  is_done_ = true;
  // Some junk is in range by chance.
  if (plausible_ != 0 && plausible_ * 4 >= heard_ - text_) return;
  const std::string_view cause =
      text_ * 20 >= heard_ * 19
          ? "they are text, so the baud rate seems right, but not the protocol"
          : "the likely cause is a wrong baud rate";
  next().note({&origin_}, fmt::format("only junk so far: no valid {}frame in {}; {}",
                                      selection_.is_guessing() ? "" : selection_.name() + " ",
                                      count_of(heard_, "byte"), cause));
  next().heard_only_junk();
}

}  // namespace rover
