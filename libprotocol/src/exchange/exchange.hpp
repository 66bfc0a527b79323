#pragma once

#include "exchange/echo_filter.hpp"
#include "exchange/unanswered.hpp"
#include "framing/link_decoder.hpp"

namespace rover {

/// Is told what becomes of requests.
class ExchangeListener : public FrameSink {
 public:
  /// Unless these are overridden, frame() and raw() get the replies and nothing else.
  virtual void replied(const Question& /*question*/, const Frame& reply, const Place& place) {
    frame(reply, place);
  }
  virtual void replied_raw(const Question& /*question*/, ByteView reply, const Place& place) {
    raw(reply, place);
  }

  /// The reply that was just given is a success, or an error.
  virtual void accepted(const Question& /*question*/) {}
  virtual void failed(const Question& question, const Place& place) = 0;

  /// The wait is over with too few replies, and no retry is left.
  virtual void timed_out(const Question& /*question*/, std::uint64_t /*received*/,
                         bool /*had_interim*/) {}

  /// A sound frame that answers nothing.
  virtual void passed_over(const Message& /*message*/, const Place& /*place*/) {}

  /// A reply to a request that had timed out.
  virtual void came_late(const Question& /*question*/) {}

  /// More nodes have answered than were waited for, and these replies were not given.
  virtual void came_too(const Question& /*question*/, std::uint64_t /*count*/) {}
};

/// Finds the replies to one request at a time among all that a link brings.
///
///   idle --ask()--> waiting --enough replies, or the last timeout--> idle
///                   waiting --a timeout--> retry due --retried()--> waiting
///
/// If a request lists several nodes, it waits for them all, also after the replies that are to be
/// given. It does so for the first broadcast too, to count the others.
class Exchange final : private FrameSink {
 public:
  struct Options {
    Origin origin;
    LinkDecoder::Options link;
    bool echoes = false;  ///< the line is known to
  };

  Exchange(const Catalog& catalog, ExchangeListener& listener, Options options);

  /// A frame goes out.
  struct Departure {
    Instant at;
    std::int64_t time_us;
    Duration on_the_wire;
  };

  void ask(Question question, const Departure& departure);

  /// We have sent a frame that waits for nothing.
  void tell(ByteView frame) {
    is_fully_answered_ = false;
    echoes_.sent(frame);
  }

  /// Another program on the line has sent a frame, whose reply we will hear too.
  void overhear(ByteView frame, Instant now);

  /// The request that is being waited for, or null.
  const Question* question() const { return pending_ ? &pending_->question : nullptr; }

  bool is_retry_due() const { return pending_ && pending_->is_retry_due; }
  void retried(const Departure& departure);

  /// There will be no more retries of the present request.
  void forgo_retries();

  /// The time limit begins again, since the frame has not left yet.
  void postpone(Instant now);

  /// Whether any request has had a reply.
  bool has_had_reply() const { return has_had_reply_; }

  /// Whether the latest request has had every reply that it can get.
  bool is_fully_answered() const { return is_fully_answered_; }

  bool has_dropped_echo() const { return echoes_.has_dropped_any(); }
  Instant last_heard() const { return last_heard_; }

  /// Whether a request has failed or timed out since the last call.
  bool take_failure() { return std::exchange(has_failed_, false); }

  /// When another program last sent on the same line.
  Instant overheard_at() const { return overheard_at_; }

  bool has_reply_due(Instant now) const { return unanswered_.has_reply_due(now); }

  /// Whether an earlier request's reply may still come, and if so when `next` may go.
  bool has_unanswered() const { return !unanswered_.empty(); }
  Instant clear_at(const Question& next) const;

  void feed(const Chunk& chunk, Instant now);
  void end(std::string_view peer);
  void tick(Instant now);
  Instant deadline() const;

  /// Takes what has come so far as all there is, and stops waiting without a complaint.
  /// Returns whether that was enough.
  bool conclude();

 private:
  struct Pending {
    Question question;
    Departure first;
    Instant give_up_at{};
    std::uint64_t retries_left = 0;
    std::uint64_t owed = 1;  ///< tries that have had no reply, not even a damaged one
    std::uint64_t received = 0;
    bool had_interim = false;
    bool is_retry_due = false;
    bool had_suspect = false;  ///< a copy of the request, which is its echo or its reply

    /// When the earliest request went whose reply this one may have taken.
    std::optional<Instant> rival_sent_at{};

    bool has_enough() const { return received >= question.expectation().count; }
  };

  /// What passed on a shared line before our first request said how to read it.
  struct Early {
    Bytes bytes;
    Instant at;
    bool was_sent;
  };

  void frame(const Frame& frame, const Place& place) override;
  void raw(ByteView bytes, const Place& place) override;
  void fault(const Fault& fault) override;
  void skipped(ByteView bytes) override;
  void warning(const Place& place, const std::string& what) override;
  void note(const Place& place, const std::string& what) override;

  void read_as(const MessageSet* replies);
  void keep_early(ByteView bytes, Instant at, bool was_sent);
  void read_early();
  void take_sifted(Chunk chunk, Instant at);
  void give_burst();
  void flush();
  bool hears_telemetry() const;
  bool is_after_request(const Place& place) const;
  bool is_second_copy(ByteView bytes);
  const char* weigh_reply(const Record* reply, ByteView bytes, bool is_suspect);
  void count(Verdict verdict, const Place& place);
  void end_wait();
  Pending take_pending();
  bool is_shown() const {
    return pending_ && pending_->question.expectation().is_printed && !pending_->has_enough();
  }
  void pass_over(const Record* reply, ByteView bytes, const Place& place);
  void time_out();

  const Catalog& catalog_;
  ExchangeListener& listener_;
  Options options_;
  RequestTracker requests_;
  EchoFilter echoes_;
  const MessageSet* replies_ = nullptr;
  std::optional<LinkDecoder> decoder_;
  Burst burst_;
  std::optional<Pending> pending_;
  Unanswered unanswered_;
  Instant overheard_at_{};
  std::deque<Early> early_;
  Record reply_;
  Bytes suspected_echo_;  ///< if it was one, the true reply is the same, and still to come
  bool has_had_reply_ = false;
  bool has_failed_ = false;
  bool is_fully_answered_ = false;
  bool has_counted_others_ = false;
  bool lacks_echo_ = false;  ///< such a copy has come alone
  bool may_start_mid_frame_ = false;
  bool has_cut_piece_ = false;  ///< a wait ended inside a line, whose rest must not pass for one
  Instant now_{};
  Instant last_heard_{};
};

}  // namespace rover
