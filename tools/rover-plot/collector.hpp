#pragma once

#include <deque>
#include <unordered_map>

#include "protocols/catalog.hpp"
#include "rover-plot/series.hpp"

namespace rover::plot {

/// What to take from the records.
struct Wanted {
  std::string messages;             ///< as -p; empty for all
  std::vector<std::string> fields;  ///< patterns; none means that any number may be chosen
  std::string x;                    ///< a pattern; empty for the time
  std::string by;                   ///< a key whose values each get curves of their own
  bool unscaled = false;
  bool strict = false;
  Spans spans;
};

/// Sorts the values of records into series. It reads no clock and does no I/O.
class Collector {
 public:
  static constexpr std::size_t most_named_series = 32;

  struct Counts {
    std::uint64_t records = 0;
    std::uint64_t of_other_messages = 0;
    std::uint64_t with_warnings = 0;
    std::uint64_t without_x = 0;  ///< had something to plot, and no place for it
    bool hit_a_limit = false;
    bool has_unreadable_time = false;
    bool mixes_peers = false;  ///< one curve has the values of several
  };

  Collector(const Catalog& catalog, Wanted wanted)
      : catalog_(catalog), wanted_(std::move(wanted)), was_found_(wanted_.fields.size()) {}

  /// The time, in seconds, of the records that follow, if they have none of their own.
  void set_arrival(double time) { arrival_ = time; }
  void add(const Value& record);

  const Wanted& wanted() const { return wanted_; }
  const Counts& counts() const { return counts_; }
  const std::deque<Series>& series() const { return series_; }

  /// Whether the records have "_ts", or --x names a time.
  bool is_timed() const { return is_timed_; }
  bool x_is_time() const { return is_timed_ && (wanted_.x.empty() || x_is_clock_); }
  bool has_only_time_of_day() const { return !has_date_; }

  bool has_plotted() const { return plotted_records_ != 0; }

  /// The time of the latest record.
  double now() const { return now_; }

  /// Of the value that --x names, once that has been seen.
  const std::optional<Series::Identity>& x_identity() const { return x_identity_; }

  /// A line for each name that no record has had, with advice.
  std::vector<std::string> missing() const;

 private:
  /// A place in the records of one source. The tree of them spares building and matching a path for
  /// each value.
  struct Node {
    std::string key{};
    std::string path{};
    std::vector<Node> children{};
    Series* series = nullptr;
    bool is_x = false;
    bool is_known = false;  ///< a scalar has been here, and the two above say what to do with it
  };

  /// One message from one sender.
  struct Source {
    std::string message;
    std::string sender;
    Node root{};
    std::string first_peer{};
  };

  struct Notes;

  Source* source_of(const Value& record, const Notes& notes);
  bool take_time(const Value& value);
  void walk(const Source& source, Node& node, const Value& container);
  Node* child_for(Node& node, const Value& container, std::size_t index);
  void meet(const Source& source, Node& node, const Value& value);
  std::optional<std::size_t> rank_of(const Source& source, const Node& node);
  Series::Identity identify(const Source& source, const std::string& path) const;
  void set_time(const Moment& moment);
  double read_x(const Value& value);
  void note_peer(Source& source, std::string_view peer);
  void add_values(double x);

  const Catalog& catalog_;
  Wanted wanted_;
  Counts counts_;
  std::unordered_map<std::string, Source> sources_;
  std::string source_key_;
  std::deque<Series> series_;
  std::size_t nodes_ = 0;
  std::size_t changing_ = 0;
  std::vector<bool> was_found_;  ///< for each of the fields
  bool found_by_ = false;
  std::vector<std::string> paths_seen_;
  std::optional<Series::Identity> x_identity_;
  std::vector<std::pair<Series*, const Value*>> values_;  ///< of this record
  const Value* x_value_ = nullptr;                        ///< of this record
  double last_x_ = gap;
  std::uint64_t plotted_records_ = 0;
  double arrival_ = 0;
  double now_ = 0;
  bool is_timed_ = false;
  bool x_is_clock_ = false;  ///< so it takes the place of "_ts"
  bool has_date_ = true;
};

}  // namespace rover::plot
