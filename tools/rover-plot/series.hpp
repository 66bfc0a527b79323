#pragma once

#include "rover-plot/reading.hpp"
#include "rover-plot/silences.hpp"

namespace rover::plot {

/// What part of the input a picture shows.
enum class Span { whole, window };

/// The spans that will be asked for.
struct Spans {
  bool whole = true;
  std::optional<double> window{};  ///< in seconds
};

/// One value of one message, followed from record to record. Whether it is a quantity or has names
/// may show only later, so it is followed as both for as long as it could be either.
class Series {
 public:
  struct Identity {
    std::string message;
    std::string sender;  ///< "from 1/1" or "id=2"; or empty
    std::string path;
    const FieldInfo* field = nullptr;  ///< null if no layout describes it
    std::string unit{};
    bool is_described = true;  ///< false in the message of frames that no layout knows
    std::size_t rank = 0;      ///< of the pattern that asked for it
  };

  Series(Identity identity, const Spans& spans);

  const Identity& identity() const { return identity_; }

  void add(const Value& value, double x, double time);

  /// Call it before add(), if the time is the record's own. A line across a pause far longer than
  /// the usual ones would show values that nobody measured.
  void break_after_silence(double time);

  /// Frees its memory. It is given no more values.
  void abandon();
  bool is_abandoned() const { return is_abandoned_; }

  bool has_changed() const { return has_changed_; }
  bool has_numbers() const { return !extent_.is_empty(); }

  /// A whole number that nearly always goes up: a counter or a clock.
  bool counts_up() const { return whole_rises_ > 1 && whole_rises_ * 10 >= (values_ - 1) * 9; }

  bool changes_seldom() const { return changes_ * 10 < values_; }

  /// If so, its y is the place of a value among levels(), and otherwise a number.
  bool is_steps() const;
  const Trace& trace(Span span) const;
  const std::vector<std::string>& levels() const { return levels_; }

  /// Of all the numbers so far.
  const Range& extent() const { return extent_; }

  /// For people, with its unit.
  std::string latest() const;
  double latest_time() const { return latest_time_; }

  /// How many values, other than null and NaN, its trace shows as gaps.
  std::uint64_t undrawn() const { return is_steps() ? undrawn_steps_ : undrawn_numbers_; }

 private:
  class Traces {
   public:
    explicit Traces(const Spans& spans);
    void add(const Point& point);
    const Trace& of(Span span) const { return span == Span::whole ? *whole_ : *window_; }

   private:
    std::optional<Trace> whole_;
    std::optional<Trace> window_;
  };

  double number_of(const Value& value) const;
  void add_number(Point point);
  void add_name(std::string_view name, Point point);
  void add_step(std::string_view level, Point point);

  Identity identity_;
  Traces numbers_;
  std::optional<Traces> steps_;
  std::vector<std::string> levels_;
  std::vector<std::pair<double, double>> level_of_number_;
  Range extent_;
  double last_number_ = gap;
  std::string latest_name_;  ///< empty if the latest value is `last_number_`
  double latest_x_ = 0;
  double latest_time_ = 0;
  Silences silences_;
  std::uint64_t values_ = 0;  ///< that were numbers
  std::uint64_t names_ = 0;
  std::uint64_t changes_ = 0;
  std::uint64_t whole_rises_ = 0;
  std::uint64_t undrawn_numbers_ = 0;
  std::uint64_t undrawn_steps_ = 0;
  bool has_changed_ = false;
  bool is_abandoned_ = false;
};

}  // namespace rover::plot
