#pragma once

#include <map>

#include "exchange/stop_plan.hpp"
#include "registers/register_codec.hpp"
#include "registers/register_frames.hpp"

namespace rover {

/// What writes to registers have set moving, by the registers' own `stop` keys.
///
/// It is the part of Motions that looks inside a write, whichever message carries it. It also keeps
/// the values that a stop depends on, such as a servo's mode. A value counts as known only once the
/// device has confirmed its write, or has reported it.
class RegisterMotions {
 public:
  explicit RegisterMotions(const Catalog& catalog) : catalog_(catalog) {}

  /// Nothing unless the registers say what this frame does. Then its message's keys do.
  std::optional<Effect> effect_of(const Message& message, ByteView frame);

  struct Noted {
    bool is_write = false;
    bool is_ruled = false;      ///< effect_of() has an answer
    bool needs_answer = false;  ///< so call take_answer() when the device has given one
  };

  /// Takes note of a frame that was passed on.
  Noted note(const Message& message, ByteView frame);
  void take_answer(bool is_accepted);

  /// Takes another tool's frame, which may change a value that our stops depend on.
  void overhear(const Message& message, ByteView frame);

  /// Those in which we have sent frames.
  std::vector<std::string> protocols() const;

  /// The device has reported this value.
  void learn(Node node, const Register& one, const Bytes& bytes);

  /// A device has been given another address.
  void move(Node from, Node to);

  bool may_be_moving() const;
  bool is_moving() const;
  bool has_lost_count() const { return has_overflowed_; }

  /// As those of Motions.
  void doubt_stops();
  void add_stops(StopPlan& plan, std::size_t most);
  void give_up();

 private:
  /// A node, and a register's name.
  using Key = std::pair<Node, std::string>;
  static constexpr Node every_node = -2;

  struct Motion {
    const RegisterFrames* frames;
    const Register* target;  ///< null for addresses that no register describes
    const RegisterAccess* access;
    Node node;  ///< as in the frame
    bool assumes_mode;
    std::uint64_t sent_in;
    bool is_going = true;
  };

  struct Write {
    const RegisterFrames* frames;
    RegisterRequest request;
    bool assumes_mode;
    bool may_move;  ///< by its message

    Node node_of(const Transfer& transfer) const {
      return request.is_to_all ? every_node : transfer.node;
    }
  };

  const RegisterFrames* frames_of(const Message& message);
  std::optional<Write> write_in(const Message& message, ByteView frame);
  std::optional<Effect> effect_of(const Write& write, const Message& message) const;
  Effect effect_on(const Register& one, const Transfer& transfer, const Write& write) const;
  bool holds(const RegisterSettings& settings, Node node, bool is_assumed) const;
  void follow_resets(const Message& message);
  void follow_motions(const Write& write, const Transfer& transfer);
  void follow_values(const Write& write, const Transfer& transfer);
  static std::optional<RegisterRequest> stop_of(const Motion& motion, const Bytes& value);
  void start(const Key& key, const Motion& motion);
  void end(Node node, const std::string& name);
  void forget(Node node, const std::string& name);

  const Catalog& catalog_;
  std::map<const Protocol*, RegisterFrames> frames_;
  const Message* last_message_ = nullptr;
  const RegisterFrames* last_frames_ = nullptr;  ///< of that
  RegisterCodec codec_;
  std::map<Key, Motion> motions_;
  std::map<Key, std::optional<Bytes>> values_;  ///< nothing for one that has changed unseen
  std::uint64_t writes_ = 0;
  bool has_overflowed_ = false;

  // What the latest write does, if the device takes it.
  std::vector<std::pair<Key, Bytes>> unconfirmed_values_;
  std::vector<Key> unconfirmed_ends_;
};

}  // namespace rover
