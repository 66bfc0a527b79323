#pragma once

#include "exchange/introductions.hpp"
#include "exchange/rules.hpp"

namespace rover {

/// What a frame does to the motors.
enum class Effect { none, motion, stop };

/// A frame that ends a motion.
struct Stop {
  const Message* message;
  Bytes frame;
  const char* doubt = nullptr;  ///< see StopValues
};

/// "sent the stop: susp.stop"
std::string stop_notice(const Catalog& catalog, const Stop& stop);

/// What has been set moving, and how to stop it. A motion is a message and its `match` values.
class Motions {
 public:
  /// `encode` gives stops their time and anything else that is fresh.
  Motions(const Catalog& catalog, EncodeOptions encode);
  Motions(const Motions&) = delete;
  Motions& operator=(const Motions&) = delete;

  /// Of a frame that we are about to send. `message` may be null.
  Effect effect_of(const Message* message, ByteView frame);

  /// Takes note of a frame that was passed on.
  void note(const Message& message, ByteView frame);

  /// Takes what the devices send, since a stop may depend on what they are. A motion whose stop
  /// thus turns out to have been none is going again.
  void hear(ByteView bytes);

  bool has_heard_anything() const { return introductions_.has_heard_anything(); }
  bool has_guessed_stop() const;

  bool is_moving() const;

  /// Stops may have been lost with the link, so all that ever moved counts as moving again.
  void doubt_stops();

  /// The stop for the latest motion that is still going, which then counts as stopped.
  /// Throws UsageError if the layout does not allow it.
  std::optional<Stop> take_stop();

 private:
  struct Motion {
    const Message* message;
    FieldRules address;
    Bytes frame;  ///< the latest
    bool is_going = true;
    Bytes guessed_stop{};  ///< the frame that ended it, while it is not known to be a stop
  };

  StopValues stop_values() const;
  FieldRules motor_address() const;
  void start(ByteView frame);
  void end(ByteView frame);
  Value stop_record(const Conversation& conversation, const FieldRules& values) const;

  const Catalog& catalog_;
  SequenceCounters counters_;  ///< unless the options bring some
  EncodeOptions encode_;
  std::vector<Motion> motions_;  ///< the latest last
  Introductions introductions_;
  Record record_;
};

}  // namespace rover
