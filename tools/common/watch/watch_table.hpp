#pragma once

#include <deque>
#include <map>

#include "common/print/record_format.hpp"

namespace rover {

/// The latest values of each message, with their recent past. It reads no clock and does no I/O.
class WatchTable {
 public:
  /// No `keys` means all; `unscaled` values have no units.
  WatchTable(Words keys, bool unscaled) : keys_(std::move(keys)), unscaled_(unscaled) {}

  void add(const Value& record, const Message* message, Instant now);

  /// For each message an empty line, a heading, and a line for each value.
  std::vector<std::string> lines(Instant now, std::size_t width, const Palette& palette);

 private:
  struct Latest {
    std::string path;
    const FieldInfo* field = nullptr;
    std::string text{};
    Instant changed{};
    std::deque<double> history{};  ///< empty unless it has been a number; NaN where it was none
  };

  /// They only grow, so that nothing moves when a value loses a digit.
  struct Widths {
    std::size_t name = 0;
    std::size_t number = 0;
    std::size_t extremes = 0;
  };

  struct Tally {
    Instant time;
    std::uint64_t count;
  };

  struct Entry {
    std::uint64_t count = 0;
    Instant heard;
    std::deque<Tally> tallies;  ///< far enough apart that each falls on the start of a burst
    std::vector<Latest> values;
    std::size_t left_out = 0;
    Widths widths;
  };

  /// One record on its way into its entry.
  struct Update {
    Entry& entry;
    const Message* message;
    Instant now;
    std::size_t next = 0;
  };

  void take(const Value& value, const std::string& path, Update& update) const;
  Latest& row_for(const std::string& path, Update& update) const;
  static void measure(Entry& entry, std::size_t width);
  static std::string line_of(const Latest& value, const Widths& widths, Instant now,
                             std::size_t width, const Palette& palette);
  static std::string history_of(const Latest& value, const Widths& widths, std::size_t width,
                                const Palette& palette);
  static std::string rate(const Entry& entry, Instant now);

  Words keys_;
  bool unscaled_;
  std::map<std::string, Entry> entries_;
};

}  // namespace rover
