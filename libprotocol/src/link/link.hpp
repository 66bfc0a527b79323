// Links carry bytes and know no protocol. None of them blocks.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/chunk.hpp"
#include "core/poller.hpp"
#include "link/endpoint.hpp"
#include "link/serial_line.hpp"
#include "rover/error.hpp"

namespace rover {

class Receiver {
 public:
  virtual ~Receiver() = default;

  virtual void on_chunk(const Chunk& chunk) = 0;

  /// The most bytes to read at a time. A datagram still comes whole.
  virtual std::size_t room() const { return SIZE_MAX; }

  /// Another of our tools has sent these whole frames on the same port.
  virtual void on_sent(const Chunk& /*chunk*/) {}

  /// What was sent on a shared port just before we joined it, or heard after that.
  virtual void on_earlier(const Chunk& /*chunk*/, bool /*was_sent*/) {}

  /// That peer's bytes have ended; any more are a new stream.
  virtual void on_end(std::string_view /*peer*/) {}

  enum class Severity { note, warning, data_lost };
  virtual void on_notice(Severity severity, const std::string& what) = 0;
};

/// The other end is not there, and may come back.
class LinkDown : public IoError {
 public:
  using IoError::IoError;
};

/// Another program has the port, and we cannot join it.
class PortInUse : public IoError {
 public:
  using IoError::IoError;
};

struct Interest {
  bool read = true;
  bool write = false;

  int events() const { return (read ? POLLIN : 0) | (write ? POLLOUT : 0); }
};

/// What the holder of a shared port is to do if the tool that joined it dies.
struct LastWill {
  struct Step {
    Duration pause;  ///< before the frame
    Bytes frame;
  };

  std::vector<Step> steps{};
  std::vector<std::string> notices{};  ///< for the holder to print

  bool empty() const { return steps.empty() && notices.empty(); }
};

class Link {
 public:
  virtual ~Link() = default;

  /// The endpoint, with the port that was picked.
  virtual std::string name() const = 0;
  virtual Medium medium() const = 0;

  /// The port on which a network link receives.
  virtual std::uint16_t local_port() const { return 0; }

  /// A serial port's settings in force, which may be another program's and not those asked for.
  virtual std::optional<SerialSettings> serial_settings() const { return std::nullopt; }

  /// Changes those at once, and drops what has arrived. Returns false unless it is a serial port of
  /// our own. Throws IoError if the driver cannot do them.
  virtual bool retune(const SerialSettings& /*settings*/) { return false; }

  /// Whether set-up is over: a connection is made, or a missing device has appeared.
  virtual bool is_open() const { return true; }

  /// Whether what is sent now would reach anyone.
  virtual bool has_peer() const { return is_open(); }

  virtual void watch(Poller& poller, Interest interest) = 0;

  /// Acts on what the poll found. Throws IoError when the link has failed.
  virtual void service(const Poller& poller, Receiver& receiver) = 0;

  /// Takes as many bytes as it can, or nothing if there is no room; a datagram goes whole.
  virtual std::optional<std::size_t> send(ByteView bytes) = 0;

  /// Bytes that were taken but have not left yet, as far as the kernel tells.
  virtual std::size_t unsent() { return 0; }

  /// Whether that is all that waits for the device. A pseudo-terminal and a network hide some.
  virtual bool counts_unsent() const { return false; }

  /// Only a joined port takes a will. It comes into force with the next bytes that are sent, or
  /// else when the link is next served. It is revoked at once.
  virtual bool takes_will() const { return false; }
  virtual void leave_will(const LastWill& /*will*/) {}
  virtual void revoke_will() {}

  /// Drops what arrived before now.
  virtual void discard_input() {}

  /// Drops bytes that cannot be drained, so that closing neither waits for them nor leaves them
  /// to arrive later.
  virtual void discard_output() {}

  /// Who else has the port, if it was opened despite their lock.
  virtual std::string holder() const { return ""; }

  /// How often the other end was found to be gone, on a link that then waits for it.
  virtual std::uint64_t losses() const { return 0; }

  /// Whether the other end has refused a datagram since the last call.
  virtual bool take_refusal() { return false; }

  /// How many other tools use the port through this link.
  virtual std::size_t joiners() const { return 0; }

  /// Whether the stops of one that was killed have yet to go out.
  virtual bool owes_stops() const { return false; }

  /// Reports what is only counted otherwise. Call before the link goes.
  virtual void report(Receiver& /*receiver*/) {}
};

/// How often --reconnect looks for the other end.
inline constexpr Duration retry_interval = std::chrono::milliseconds(250);

/// How often to ask whether the kernel's queue has drained, for which there is no event.
inline constexpr Duration drain_poll = std::chrono::milliseconds(2);

enum class Role { listen, dial };

struct LinkOptions {
  SerialSettings serial{};

  /// What the user did not choose stays as it is on a port that another program has open.
  bool chose_baud = false;
  bool chose_line = false;
  bool chose_flow = false;
  bool has_layout_baud = false;

  ModemLines chosen_lines{};
  ModemLines usual_lines{};  ///< the layout's, for a port that we have to ourselves

  /// Is told of that program, before anything on its port changes.
  std::function<void(const std::string&)> warn = [](const std::string&) {};

  Duration settle{};
  bool reconnect = false;
  bool restores_settings = false;  ///< of a serial port, when it is closed
  bool despite_lock = false;       ///< write to a port that another program holds, as it is set
  bool takes_joiners = false;      ///< let the user's other tools use the port through us
  bool answers_clients = false;    ///< keep a TCP client that has finished sending, for its answer
  std::optional<Endpoint> bind{};  ///< the local address of a dialled link
};

/// Throws IoError, or UsageError.
std::unique_ptr<Link> open_link(const Endpoint& endpoint, Role role, const LinkOptions& options);

/// Throws UsageError if a network endpoint lacks the host or port that dialling needs.
void check_dialable(const Endpoint& endpoint);

Medium medium_of(const Endpoint& endpoint);

/// The settings to time a line by: the port's own once it is open, or else those asked for.
SerialSettings settings_in_force(const Link* link, const LinkOptions& options);

/// `link` is null until it is open.
SerialLine line_of(const Endpoint& endpoint, const Link* link, const LinkOptions& options);

/// Whether a stop would have to wait for much that the link has taken, as far as that is counted.
bool has_long_queue(Link& link, const SerialLine& line);

}  // namespace rover
