#pragma once

#include <set>

#include "registers/register_codec.hpp"
#include "rover-reg/bus.hpp"

namespace rover {

/// A device on the bus, and the layout that has its registers.
struct Device {
  Node node;
  const RegisterFrames* frames;

  const RegisterMap& map() const { return frames->map(); }

  /// "node 3", or "the device" if the protocol has no addresses.
  std::string name() const {
    return node == only_node ? "the device" : fmt::format("node {}", node);
  }

  Transfer transfer_for(const Register& one) const {
    return {node, one.space, one.address, one.count};
  }
};

/// What one device made of a request.
struct Outcome {
  bool is_answered = false;
  bool expects_answer = true;
  std::optional<Bytes> data{};  ///< of a read
  std::string error{};          ///< in the device's words, such as "error=access"; or empty
  Warnings warnings{};
  std::string doubt{};  ///< about a write: the reply may be an echo, or another request's

  /// It reports a fault, such as overheating, and may have obeyed all the same.
  bool is_only_flagged = false;

  bool had_damage = false;  ///< instead of an answer
  std::string silence{};    ///< why nothing came, to follow "no reply"
};

/// Sends single reads and writes, and says what their replies mean. It never gives data that may
/// be another request's: such a read is done again.
class Client {
 public:
  Client(Bus& line, Console& messages, std::uint64_t retries)
      : bus(line), console(messages), retries_(retries) {}

  /// One request for all of `transfers`, if the protocol has one, and otherwise one for each.
  /// A device that does not answer such a request is asked again alone.
  std::vector<Outcome> read(const RegisterFrames& frames, const std::vector<Transfer>& transfers);

  Outcome read(const Device& device, const Register& one,
               Bus::Silence silence = Bus::Silence::is_failure);

  /// The same, but it throws JobFailure unless the device gives the value.
  Bytes value_of(const Device& device, const Register& one);

  /// Whether the device has these values. Throws JobFailure.
  bool has(const Device& device, const RegisterSettings& settings);

  /// Without `only_with`, it uses the first write that can hold it.
  Outcome write(const Device& device, const Transfer& transfer,
                Bus::Silence silence = Bus::Silence::is_failure,
                const RegisterAccess* only_with = nullptr);

  /// Whether a reply that is a copy of its request is known to be the device's.
  bool trusts_copies() const {
    return has_read_ && !bus.has_echoed() && !bus.is_shared() && unanswered_.empty();
  }

  Bus& bus;
  Console& console;
  RegisterCodec codec;

 private:
  /// What a request is about: whether it writes, and its space, address and count.
  using Subject = std::tuple<bool, std::size_t, std::uint64_t, std::size_t>;

  Outcome ask_alone(const RegisterFrames& frames, const RegisterRequest& request,
                    Bus::Silence silence);
  bool is_harmless_doubt(const RegisterRequest& request, const Transfer& asked,
                         const BusReply& reply, bool names_sender) const;
  std::vector<Outcome> ask(const RegisterFrames& frames, const RegisterRequest& request,
                           Bus::Silence silence);

  std::uint64_t retries_;
  bool has_read_ = false;
  std::map<Node, std::set<Subject>> unanswered_;  ///< since the node's last sure reply
};

/// Why a request came to nothing. `what` is its subject, as in "a read of voltage".
JobFailure failure_of(const Device& device, const Outcome& outcome, const std::string& what);

}  // namespace rover
