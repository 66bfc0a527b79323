#include "framing/rhythm.hpp"

#include <algorithm>
#include <cmath>

namespace rover {
namespace {

using std::chrono::microseconds;
using std::chrono::milliseconds;

constexpr Duration remembered_time = std::chrono::seconds(1);
constexpr std::size_t most_cuts = 2048;

/// A longer rest counts for no more, so that one late read decides nothing.
constexpr Duration longest_counted_rest = milliseconds(20);

// To be learnt, a phase needs six of an FTDI's 16 ms reads more than any other, and a clear ratio:
// by chance one of two phases can get two reads in three.
constexpr Duration lead_to_learn = milliseconds(90);
constexpr double ratio_to_learn = 2.5;

// Beside a frame, three such reads decide.
constexpr Duration rest_to_confirm = milliseconds(44);
constexpr Duration lead_to_confirm = milliseconds(28);
constexpr Duration lead_to_refute = milliseconds(44);

/// A read that may end with a full packet was cut by count, and says nothing for a pause.
bool may_fill_packet(std::size_t size) {
  constexpr std::size_t ftdi_packet = 62;
  return fills_small_packets(size) || size >= ftdi_packet;
}

/// The usual timers are of 1, 2, 4 and 16 ms.
bool may_be_adapter_timer(Duration period) {
  return period < microseconds(4500) ||
         (period > microseconds(14500) && period < microseconds(17500));
}

/// Whether a UART that receives without a pause would hand over `size` bytes every `period`.
bool may_be_full_fifo(std::size_t size, Duration period) {
  if (size != 8 && size != 14 && size != 16) return false;
  // Standard speeds are octaves of 9600 baud, and a byte takes 10 or 11 bits.
  const double octaves = std::log2(static_cast<double>(size) / to_seconds(period) / 960);
  const double above_standard = octaves - std::round(octaves);
  return above_standard > -0.2 && above_standard < 0.05;
}

}  // namespace

/// How long the count of bytes has rested in one phase, and in the best of the others.
class Rhythm::Tally {
 public:
  Tally(std::size_t frame_size, std::uint64_t boundary)
      : rests_(frame_size), phase_(static_cast<std::size_t>(boundary % frame_size)) {}

  void add(const Cut& cut) {
    const auto phase = static_cast<std::size_t>(cut.offset % rests_.size());
    if (phase == phase_ && may_fill_packet(cut.size)) return;
    rests_[phase] += std::min(cut.rest, longest_counted_rest);
    if (rests_[phase] > rival_rest_ && phase != phase_) {
      rival_rest_ = rests_[phase];
      rival_ = phase;
    }
  }

  Duration lead() const { return rests_[phase_] - rival_rest_; }
  std::size_t leader() const { return lead() >= Duration::zero() ? phase_ : rival_; }

  bool is_beyond_doubt() const {
    return lead() >= lead_to_learn && rests_[phase_] >= rival_rest_ * ratio_to_learn;
  }

  Support support() const {
    if (rests_[phase_] >= rest_to_confirm && lead() >= lead_to_confirm) return Support::confirmed;
    return -lead() >= lead_to_refute ? Support::refuted : Support::undecided;
  }

 private:
  std::vector<Duration> rests_;
  std::size_t phase_;
  std::size_t rival_ = 0;
  Duration rival_rest_{};
};

void Rhythm::add_read(std::size_t size, Instant now) {
  std::uint64_t offset = 0;
  if (!cuts_.empty()) {
    now = std::max(now, cuts_.back().time);  // a recording's clock may step back
    cuts_.back().rest = now - cuts_.back().time;
    offset = cuts_.back().offset;
  }
  cuts_.push_back({offset + size, size, now});
  while (now - cuts_.front().time > remembered_time || cuts_.size() > most_cuts) {
    cuts_.pop_front();
    has_first_cut_ = false;
  }
}

void Rhythm::end() { has_ended_ = true; }

Rhythm::Cuts::const_iterator Rhythm::first_cut_from(std::uint64_t offset) const {
  return std::ranges::lower_bound(cuts_, offset, {}, &Cut::offset);
}

std::optional<std::size_t> Rhythm::find_phase(std::uint64_t offset) const {
  const auto first = first_cut_from(offset);
  const auto tally_for = [&](std::size_t phase) {
    Tally tally(frame_size_, phase);
    std::for_each(first, cuts_.end(), [&](const Cut& cut) { tally.add(cut); });
    return tally;
  };
  const std::size_t leader = tally_for(0).leader();
  if (!tally_for(leader).is_beyond_doubt() || may_keep_step(first)) return std::nullopt;
  return leader;
}

bool Rhythm::pauses_as_at_start() const {
  const auto is_pause = [&](const Cut& cut) {
    return cut.offset % frame_size_ == 0 && cut.rest >= milliseconds(2) &&
           !may_fill_packet(cut.size);
  };
  const std::uint64_t frames = (cuts_.back().offset - cuts_.front().offset) / frame_size_;
  return static_cast<std::uint64_t>(std::ranges::count_if(cuts_, is_pause)) * 4 > frames * 3;
}

/// Half of the time passes in rests no longer than this. Unlike a plain median it does not change
/// when the host takes one packet in two reads.
Duration Rhythm::usual_rest(const Cuts::const_iterator& first) const {
  std::vector<Duration> rests;
  std::for_each(first, cuts_.end(), [&](const Cut& cut) { rests.push_back(cut.rest); });
  std::ranges::sort(rests);
  Duration left = (cuts_.back().time - first->time) / 2;
  return *std::ranges::find_if(rests, [&](Duration rest) { return (left -= rest).count() <= 0; });
}

/// Reads that come too soon after the one before for a timer of `tick`, and too late to be the
/// rest of its packet.
std::size_t Rhythm::count_quick_reads(const Cuts::const_iterator& first, Duration tick) const {
  std::size_t count = 0;
  for (auto cut = first; cut + 1 != cuts_.end(); ++cut) {
    const bool is_quick = cut->rest > microseconds(500) && cut->rest < tick / 4;
    if (is_quick && !may_fill_packet((cut + 1)->size)) ++count;
  }
  return count;
}

/// An adapter whose timer keeps step with the frames cuts each in the same place, which looks just
/// like a pause there. So the frames must be seen to slip past the reads, or come at a pace that no
/// adapter has.
bool Rhythm::may_keep_step(const Cuts::const_iterator& first) const {
  const Duration tick = usual_rest(first);
  const Duration time = cuts_.back().time - first->time;
  double ticks = 0;
  std::for_each(first, cuts_.end(), [&](const Cut& cut) {
    ticks += std::round(to_seconds(cut.rest) / to_seconds(tick));
  });
  const double frames =
      static_cast<double>(cuts_.back().offset - first->offset) / static_cast<double>(frame_size_);
  const double frames_a_tick = std::round(frames / ticks);
  const double slip = std::abs(frames - frames_a_tick * ticks);
  // A tick that was miscounted looks like a slip of all its frames.
  if (slip >= frames_a_tick + 1.5 && slip >= ticks / 10) return false;
  if (frames_a_tick != 1) return true;
  if (static_cast<double>(count_quick_reads(first, tick)) >= 0.9 * ticks) return false;
  const Duration period = from_seconds(to_seconds(time) / frames);
  return may_be_adapter_timer(period) || may_be_full_fifo(frame_size_, period);
}

Rhythm::Support Rhythm::support_before(std::uint64_t offset) const {
  Tally tally(frame_size_, offset);
  for (auto cut = first_cut_from(offset + 1); cut != cuts_.begin();) {
    tally.add(*--cut);
    if (tally.support() != Support::undecided) return tally.support();
  }
  const bool follows_from_start = has_first_cut_ && offset % frame_size_ == 0;
  return follows_from_start && tally.lead() >= Duration::zero() ? Support::confirmed
                                                                : Support::undecided;
}

Rhythm::Support Rhythm::support_after(std::uint64_t offset) const {
  Tally tally(frame_size_, offset);
  for (auto cut = first_cut_from(offset); cut != cuts_.end(); ++cut) {
    tally.add(*cut);
    if (tally.support() != Support::undecided) return tally.support();
  }
  const bool ends_in_phase = has_ended_ && (cuts_.back().offset - offset) % frame_size_ == 0;
  return ends_in_phase ? Support::confirmed : Support::undecided;
}

std::optional<Duration> Rhythm::gap_between_reads(std::uint64_t offset) const {
  const auto is_in_phase = [&](const Cut& cut) {
    return cut.offset % frame_size_ == offset % frame_size_;
  };
  if (!std::ranges::all_of(cuts_, is_in_phase)) return std::nullopt;
  // At the very pace of an FTDI's timer, the reads are more likely its work than the device's.
  const Duration pace =
      (cuts_.back().time - cuts_.front().time) / std::max<std::int64_t>(1, std::ssize(cuts_) - 1);
  if (std::chrono::abs(pace - milliseconds(16)) < microseconds(300)) return std::nullopt;
  const Duration gap = std::chrono::floor<milliseconds>(usual_rest(cuts_.begin()) / 2);
  return gap == Duration::zero() ? std::nullopt : std::optional(gap);
}

}  // namespace rover
