#pragma once

#include <set>

#include "exchange/numbering.hpp"

namespace rover {

/// A frame that ends a motion.
struct Stop {
  const Message* message;
  Bytes frame;
  std::string text;                ///< "susp.stop", or "servo.speed id=3 speed=0"
  bool is_answered;                ///< the device should reply to it
  std::vector<Stop> if_refused{};  ///< at most one
};

/// All that a tool can do about what is moving.
struct Stops {
  std::vector<Stop> frames{};
  std::vector<std::string> warnings{};  ///< about what goes on moving
  bool awaits_introduction = false;     ///< some of that has a stop once the device says what it is
};

/// Puts Stops together from unscaled records.
class StopPlan {
 public:
  /// It counts on in a copy of `numbering`.
  StopPlan(const Catalog& catalog, const Numbering& numbering)
      : catalog_(catalog), numbering_(numbering) {}

  /// The stop that the layout gives for a motion.
  void add_stop_of(const Record& motion, ByteView frame);

  void add_stops_of(const Message& motion, ByteView frame, const DeviceStops& stops);

  /// A stop that the device has been sent before.
  void add_again(const Record& stop);

  /// A write of a register's stop value. `text` says which.
  void add_write(const Message& message, const Value& record, std::string text);

  /// Says that a motion goes on, and why.
  void add_warning(const Message& motion, ByteView frame, const std::string& why);

  /// The same for any motion. Of several of one `kind`, only the first is named.
  void add_warning(const std::string& kind, const std::string& motion, const std::string& why);

  std::size_t size() const { return stops_.frames.size(); }
  Stops finish() &&;

 private:
  struct Warning {
    std::string kind;
    std::string why;
    std::string first;
    std::size_t count = 1;
  };

  bool add(const Message& message, const Value& record);
  Stop make(const Message& message, const Value& record);

  const Catalog& catalog_;
  Numbering numbering_;
  Stops stops_;
  std::set<std::string> added_;  ///< several motions may have the same stop
  std::vector<Warning> warnings_;
};

}  // namespace rover
