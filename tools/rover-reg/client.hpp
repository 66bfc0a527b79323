#pragma once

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

  /// It reports a fault, such as overheating, and may have obeyed all the same.
  bool is_only_flagged = false;

  bool had_damage = false;  ///< instead of an answer
  std::string silence{};    ///< why nothing came, to follow "no reply"
};

/// Sends single reads and writes, and says what their replies mean.
class Client {
 public:
  Client(Bus& line, Console& messages) : bus(line), console(messages) {}

  /// One request for all of `transfers`, if the protocol has one, and otherwise one for each.
  /// A device that does not answer such a request is asked again alone.
  std::vector<Outcome> read(const RegisterFrames& frames, const std::vector<Transfer>& transfers);

  Outcome read(const Device& device, const Register& one,
               Bus::Silence silence = Bus::Silence::is_failure);

  /// The same, but it throws JobFailure unless the device gives the value.
  Bytes value_of(const Device& device, const Register& one);

  /// Whether the device has these values. Throws JobFailure.
  bool has(const Device& device, const RegisterSettings& settings);

  Outcome write(const Device& device, const Transfer& transfer,
                Bus::Silence silence = Bus::Silence::is_failure);

  Bus& bus;
  Console& console;
  RegisterCodec codec;

 private:
  std::vector<Outcome> ask(const RegisterFrames& frames, const RegisterRequest& request,
                           Bus::Silence silence);
};

/// Why a request came to nothing. `what` is its subject, as in "a read of voltage".
JobFailure failure_of(const Device& device, const Outcome& outcome, const std::string& what);

}  // namespace rover
