#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "core/time.hpp"

namespace rover {

/// Whether a read may have ended only because a CH340's packet was full.
inline bool fills_small_packets(std::size_t size) { return size % 32 == 0; }

/// Learns where frames of one size begin, on a line that never seems silent, from its reads.
///
/// An adapter cuts the bytes anywhere, but the count of bytes received rests longest where the
/// device pauses: between frames. The phase is that count modulo the frame's size.
class Rhythm {
 public:
  enum class Support { undecided, confirmed, refuted };

  explicit Rhythm(std::size_t frame_size) : frame_size_(frame_size) {}

  void add_read(std::size_t size, Instant now);

  /// No more will come, so the last read ends at a boundary.
  void end();

  /// The phase of the frames, if the reads that end beyond `offset` leave no doubt about it.
  std::optional<std::size_t> find_phase(std::uint64_t offset) const;

  /// Whether most frames have a pause at phase 0, be it the shorter of two. A timer's cuts do not
  /// come back to one place so often.
  bool pauses_as_at_start() const;

  /// What the reads next to `offset` say to a boundary there. A lost byte changes the phase, so a
  /// frame needs support on both sides.
  Support support_before(std::uint64_t offset) const;
  Support support_after(std::uint64_t offset) const;

  /// A gap that would make each read a burst, if they all end in the phase of `offset`.
  std::optional<Duration> gap_between_reads(std::uint64_t offset) const;

 private:
  /// The end of a read.
  struct Cut {
    std::uint64_t offset;
    std::size_t size;  ///< of the read
    Instant time;
    Duration rest{};  ///< until the next read
  };
  using Cuts = std::deque<Cut>;
  class Tally;

  Cuts::const_iterator first_cut_from(std::uint64_t offset) const;
  Duration usual_rest(const Cuts::const_iterator& first) const;
  std::size_t count_quick_reads(const Cuts::const_iterator& first, Duration tick) const;
  bool may_keep_step(const Cuts::const_iterator& first) const;

  std::size_t frame_size_;
  Cuts cuts_;
  bool has_first_cut_ = true;
  bool has_ended_ = false;
};

}  // namespace rover
