#pragma once

#include "codec/record.hpp"
#include "core/bytes.hpp"
#include "core/text.hpp"
#include "core/time.hpp"
#include "schema/conversation.hpp"

namespace rover {

/// How a reply bears on a request.
enum class Verdict { unrelated, interim, success, failure };

struct StopValues {
  FieldRules values;
  const char* doubt = nullptr;  ///< if they are a guess, since the device has not said what it is
};

/// Who sent a frame, and the number that they gave it.
struct Sequence {
  std::uint8_t system = 0;
  std::uint8_t component = 0;
  std::uint8_t number = 0;
};

/// What a protocol that is written in C++ needs beyond decoding and encoding. The defaults are
/// right for every layout file.
struct ProtocolRules {
  virtual ~ProtocolRules() = default;

  // Frames and records.

  std::string_view why_no_layout{};  ///< "is text"
  char text_start = 0;               ///< if its frames are text, their first character
  /// From frame to frame. A frame that is encoded with --force may lack any of them.
  bool keys_vary = false;
  std::vector<std::string> note_keys{};  ///< keys beginning with '_' that its records may have
  std::string_view header_key{};         ///< the group in each record that is not about its message
  /// The -i of its own kind of log, which holds both directions and the time of each frame.
  std::string_view log_format{};
  bool writes_json = false;  ///< see append_json()

  /// For a sound frame, if the protocol numbers them.
  virtual std::optional<Sequence> sequence_of(ByteView /*frame*/) const { return {}; }

  /// A fast path, if it `writes_json`: appends what decoding gives as JSON, but for the closing
  /// brace. False only means that the record must be made.
  virtual bool append_json(const Message& /*message*/, ByteView /*payload*/,
                           TextBuffer& /*out*/) const {
    return false;
  }

  /// "1/1", if several senders share a link.
  virtual std::string sender_of(const Value& /*record*/) const { return ""; }

  // Requests and replies.

  bool sends_telemetry = false;  ///< its devices send other messages all the time, unasked
  bool device_may_dial = false;  ///< so a device may be on either side of `rover-sniff --to`
  /// If a device answers on a connection of its own, the request's key for the port.
  std::string_view call_back_key{};

  /// How long a sender waits for the reply without being told to.
  virtual Duration usual_wait(const Message& /*request*/) const { return {}; }

  /// For what a Conversation cannot say. The records are unscaled. `request` is null if it is not
  /// known, and `earlier` are its first replies so far.
  virtual Verdict judge(const Value& /*request*/, const Value& /*reply*/,
                        const std::vector<Record>& /*earlier*/) const {
    return Verdict::success;
  }

  // Stops.

  /// Fields by which a device reorders or ignores commands, so that each value needs a stop of its
  /// own. They may be "group.member".
  std::vector<std::string> queued_by{};
  std::string_view introduction{};  ///< the message in which a device says what it is

  virtual bool stop_depends_on_device(const Message& /*motion*/) const { return false; }

  /// For such a message: the values that stop `record`, in place of the `usual` ones.
  /// `introductions` are the unscaled records that have been heard.
  virtual StopValues stop_values_for(const Value& /*record*/, const FieldRules& usual,
                                     const std::vector<Record>& /*introductions*/) const {
    return {usual};
  }
};

inline const ProtocolRules no_rules;

}  // namespace rover
