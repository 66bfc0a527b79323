#pragma once

#include <deque>

#include "exchange/question.hpp"

namespace rover {

/// Requests whose reply may still come, and could be taken for a later request's.
///
/// After a timeout the next such request waits for silence. If the reply has not come by then, it
/// may be lost or later still, so the next one that fits is in doubt. That leaves the request which
/// took it unanswered, as far as we know; its reply gets as long again, and then counts as lost.
class Unanswered {
 public:
  struct Request {
    std::shared_ptr<const Question> question;
    std::uint64_t owed;  ///< replies: one for each try
    Instant sent_at;
    Instant quiet_until;  ///< no request that could be confused with it goes before this
    Instant expires_at;
    bool is_ours = true;
  };

  void add_timed_out(Question question, std::uint64_t owed, Instant sent_at, Instant now);

  /// The question took a reply that may be that of a request from `earlier_sent_at`.
  void add_in_doubt(Question question, std::uint64_t owed, Instant earlier_sent_at, Instant now);

  /// A request of another program on the same line.
  void add_overheard(Question question, Instant now);

  /// Ticks off and gives the oldest request that a reply could answer. `reply` is unscaled, or null
  /// if the `bytes` were not decoded.
  std::optional<Request> take_answered_by(const Record* reply, ByteView bytes, Instant now);

  bool empty() const { return requests_.empty(); }

  /// Whether a reply is due that has not timed out: another program's, or one that is in doubt.
  bool has_reply_due(Instant now) const;

  /// When `next` may go.
  Instant clear_at(const Question& next) const;

 private:
  void add(Request request, Instant now);
  void forget_expired(Instant now);

  std::deque<Request> requests_;
};

}  // namespace rover
