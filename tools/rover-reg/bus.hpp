// The line to the devices, as the rest of rover-reg sees it: one request at a time.
#pragma once

#include <stdexcept>

#include "common/cli/console.hpp"
#include "registers/register_frames.hpp"

namespace rover {

/// Ends the job, with a message and an exit status. What it has set moving is then stopped.
class JobFailure : public std::runtime_error {
 public:
  JobFailure(Status exit_status, const std::string& what)
      : std::runtime_error(what), status(exit_status) {}
  Status status;
};

/// A signal, the end of --duration or a lost link has ended the job. That has been reported.
struct CutShort {};

struct BusReply {
  const Message* message;
  Bytes frame;
  bool is_refusal = false;
  std::string doubt{};  ///< about whose reply it is
};

struct BusReplies {
  std::vector<BusReply> frames{};
  bool had_damage = false;  ///< bytes came that were no frame
  Duration waited{};
};

class Bus {
 public:
  /// Whether a request with no reply is a failure, which --retries may mend.
  enum class Silence { is_failure, is_expected };

  virtual ~Bus() = default;

  /// Sends the request, and waits for all the replies that it has. Throws CutShort.
  virtual BusReplies ask(const RegisterRequest& request, Silence silence) = 0;

  /// Whether a request has been seen to come back.
  virtual bool has_echoed() const = 0;

  /// Whether other tools send on it too.
  virtual bool is_shared() const = 0;

  /// Nothing unless it is a serial port.
  virtual std::optional<SerialSettings> settings() const = 0;

  /// See Link::retune().
  virtual bool retune(const SerialSettings& settings) = 0;

  /// A device has reported this value, on which a stop may depend.
  virtual void learn(Node node, const Register& one, const Bytes& bytes) = 0;

  /// A device has another address now, to which its stops must go.
  virtual void learn_move(Node from, Node to) = 0;
};

}  // namespace rover
