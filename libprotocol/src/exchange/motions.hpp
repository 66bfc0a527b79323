#pragma once

#include <map>

#include "exchange/answer.hpp"
#include "exchange/introductions.hpp"
#include "exchange/modes.hpp"
#include "exchange/register_motions.hpp"
#include "exchange/stop_plan.hpp"
#include "exchange/unmatched_addresses.hpp"

namespace rover {

/// What has been set moving, and how to stop it.
///
/// It keeps the latest frame of each message for each address. A frame that starts motion is
/// *going* until a later one ends it: a stop, or a message that replaces it. What was ended by a
/// stop is kept, since that stop may turn out to be refused or lost.
class Motions {
 public:
  /// `now_ms` gives stops their time.
  Motions(const Catalog& catalog, std::int64_t (*now_ms)());

  /// Of a frame that we are about to send. `message` may be null.
  Effect effect_of(const Message* message, ByteView frame);

  /// Whether such a frame must never be sent late.
  bool is_motor_command(const Message* message, ByteView frame, Effect effect);

  /// Takes note of a frame that was passed on.
  void note(const Message& message, ByteView frame);

  /// Takes what the devices send. They may say what they are, or refuse a stop or a mode.
  void hear(ByteView bytes);

  /// For what only a reply shows, such as a mode that was read.
  RegisterMotions& revise_registers() {
    ++revision_;
    return registers_;
  }

  /// Takes what another tool has sent on a shared port. Its stops and modes count as ours do.
  /// Returns whether that has ended a motion.
  bool overhear(ByteView bytes);

  /// Whether any motion is going, and whether any is of a kind that has a stop.
  bool may_be_moving() const {
    return going_ + going_unstoppably_ + unmatched_.warnings().size() != 0 ||
           registers_.may_be_moving();
  }
  bool is_moving() const { return going_ != 0 || registers_.is_moving(); }

  /// Stops may have been lost with the link, so all that ever moved counts as moving again.
  void doubt_stops();

  /// The stops for all that is going. At most `most` frames.
  Stops stops(std::size_t most = SIZE_MAX);

  /// Call when those have been sent and noted. Returns the warnings about what is still going,
  /// which from then on counts as ended.
  std::vector<std::string> give_up();

  /// Changes whenever stops() may.
  std::uint64_t revision() const { return revision_ + introductions_.records().size(); }

  const Numbering& numbering() const { return numbering_; }

 private:
  struct Command {
    const Message* message;
    Bytes frame{};
    Effect effect = Effect::none;
    std::uint64_t sent_in = 0;   ///< the revision
    std::uint64_t ended_in = 0;  ///< the same, if it has been going
    bool is_going = false;
    bool has_moved = false;  ///< this frame or an earlier one in its place was motion
  };
  using Commands = std::map<MotorAddress, Command>;
  using Entry = Commands::value_type;
  using EntriesInOrder = std::map<std::uint64_t, const Entry*>;  ///< by `sent_in`

  /// What `record_` does.
  struct Reading {
    Effect effect = Effect::none;
    MotorAddress address{};
  };

  Reading read(const Message& message, ByteView frame);
  Effect layout_effect() const;
  void end_motions_of(const Message& earlier, const Reading& later);
  void keep(const Reading& reading, ByteView frame);
  void set_going(Command& command, bool is_going);
  bool watch_answer(const Message& message, ByteView frame);
  void add_later_stops(const Entry& earlier, EntriesInOrder& stops) const;
  void plan_stop(const Entry& motion, StopPlan& plan);

  const Catalog& catalog_;
  std::map<const Message*, Commands> commands_;
  std::size_t going_ = 0;
  std::size_t going_unstoppably_ = 0;
  std::set<const Message*> overflowed_;  ///< too many of their motions were going to keep all
  std::uint64_t revision_ = 0;
  Numbering numbering_;
  Modes modes_;
  RegisterMotions registers_;
  UnmatchedAddresses unmatched_;
  Introductions introductions_;
  Answer answer_;                ///< to the latest frame that stopped something or set a mode
  std::uint64_t answer_to_ = 0;  ///< the revision of that frame
  bool answer_is_to_mode_ = false;
  bool answer_is_to_registers_ = false;
  Record record_;
};

}  // namespace rover
