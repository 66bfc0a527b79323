#pragma once

#include "exchange/rules.hpp"

namespace rover {

/// What a request waits for.
struct Expectation {
  const MessageSet* replies = nullptr;  ///< null takes any burst or datagram, as raw bytes
  Duration wait{};
  std::uint64_t count = 1;
  std::uint64_t retries = 0;
  bool is_optional = false;      ///< silence is no failure, and an error ends the wait
  bool is_printed = true;        ///< or else it is only awaited so that the line is free again
  bool is_never_a_copy = false;  ///< of the request, which must then be an echo
};

/// The selection that reads the replies of this name, among the protocol's other marked frames.
inline const MessageSet& reply_selection(const Catalog& catalog, const std::string& name) {
  return catalog.selection(name, {Direction::rx, true, Marking::constants});
}

/// The marked message in the protocol of `replies` that a frame is; null if there is none.
const Message* find_request(const Catalog& catalog, const MessageSet& replies, ByteView frame);

/// A request, and the judge of which frames answer it.
class Question {
 public:
  /// Without a `message`, one is looked for among those of the replies' protocol.
  Question(const Catalog& catalog, const Message* message, Bytes frame, Expectation expectation);

  const Bytes& frame() const { return frame_; }
  const Expectation& expectation() const { return expectation_; }

  /// Null if the frame is not understood.
  const Message* message() const { return request_.message; }

  /// The request, unscaled; a null value if it is not understood.
  const Value& values() const;

  /// How many replies the request asks for: one, one from each node that it lists, or for a
  /// broadcast any number.
  std::uint64_t replies_due() const { return replies_due_; }
  bool is_to_all() const { return replies_due_ == UINT64_MAX; }

  /// `reply` is unscaled.
  Verdict judge(const Record& reply) const;

  /// See ReplySize. A reply that has not is unrelated.
  bool has_right_size(const Record& reply) const;

  /// Whether a frame, whatever it was taken for, could be a reply to this request.
  bool could_be_answered_by(ByteView frame) const;

  /// Remembers a reply that was taken, since it may have answered a part of the request.
  void accept(const Record& reply);

  /// Whether the request itself, were it to come back, would be a valid reply.
  bool could_answer_itself(const Message& heard_as) const;

  /// Whether nothing in a reply would show which of the two it answers.
  bool is_confusable_with(const Question& other) const;

  /// Whether a reply is recognised by nothing but its size.
  bool has_unmarked_replies() const {
    return expectation_.replies == nullptr || expectation_.replies->marking() == Marking::none;
  }

 private:
  bool fits_request(const Record& reply) const;
  bool replies_hold(const std::string& field) const;

  Bytes frame_;
  Expectation expectation_;
  Record request_;
  FieldRules address_;
  std::vector<std::string> listed_;  ///< see ReplyFrom
  std::uint64_t replies_due_ = 1;
  std::vector<Record> accepted_;
};

}  // namespace rover
