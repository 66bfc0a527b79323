#include "exchange/exchange.hpp"

namespace rover {
namespace {

constexpr const char* echo_doubt =
    "this may be the echo of the request, and not a reply; --echo drops an echo";
constexpr const char* damaged_echo_doubt =
    "the request has not come back, so this may be its echo, damaged";
constexpr const char* late_doubt = "this may be a late reply to an earlier request";
constexpr const char* overheard_doubt = "this may be the reply to another program's request";

/// DYNAMIXEL servos answer a broadcast in the order of their IDs, the last after 0.8 s.
constexpr Duration longest_pause_between_replies = std::chrono::seconds(1);

}  // namespace

Exchange::Exchange(const Catalog& catalog, ExchangeListener& listener, Options options)
    : catalog_(catalog),
      listener_(listener),
      options_(std::move(options)),
      echoes_({options_.link.medium, options_.link.gap, options_.echoes}, requests_.context_of(""),
              [this](const Chunk& chunk, Instant at) { take_sifted(chunk, at); }),
      burst_(options_.link.gap) {
  options_.link.requests = &requests_;
}

void Exchange::ask(Question question, const Departure& departure) {
  read_as(question.expectation().replies);
  read_early();
  now_ = departure.at;
  is_fully_answered_ = false;
  const std::uint64_t retries = question.expectation().retries;
  pending_.emplace(Pending{std::move(question), departure});
  pending_->retries_left = retries;
  pending_->give_up_at = now_ + departure.on_the_wire + pending_->question.expectation().wait;
  echoes_.sent(pending_->question.frame());
  if (replies_ != nullptr && replies_->needs_requests())
    requests_.ask("", {pending_->question.frame()});
}

void Exchange::read_as(const MessageSet* replies) {
  if (decoder_ && replies == replies_) {
    if (replies == nullptr) give_burst();  // or the reply would be joined to what came before it
    return;
  }
  flush();
  replies_ = replies;
  echoes_.set_replies(replies);
  decoder_.emplace(replies, static_cast<FrameSink&>(*this), options_.origin, options_.link);
  may_start_mid_frame_ = options_.link.medium != Medium::datagram;
}

// Whichever try a reply answers, it is this request's. But the other try's reply may follow.
void Exchange::retried(const Departure& departure) {
  pending_->is_retry_due = false;
  ++pending_->owed;
  pending_->give_up_at =
      departure.at + departure.on_the_wire + pending_->question.expectation().wait;
  echoes_.sent(pending_->question.frame());
}

void Exchange::overhear(ByteView frame, Instant now) {
  overheard_at_ = now;
  if (!decoder_) return keep_early(frame, now, true);
  echoes_.sent(frame);
  const Message* message = replies_ != nullptr ? find_request(catalog_, *replies_, frame) : nullptr;
  if (message != nullptr && message->info().reply.empty()) return;
  const MessageSet* replies =
      message != nullptr ? &catalog_.selection(message->info().reply) : replies_;
  unanswered_.add_overheard({catalog_, message, {frame.begin(), frame.end()}, {replies}}, now);
}

void Exchange::forgo_retries() {
  if (!pending_) return;
  pending_->retries_left = 0;
  if (std::exchange(pending_->is_retry_due, false)) time_out();
}

void Exchange::postpone(Instant now) {
  if (pending_) pending_->give_up_at = now + pending_->question.expectation().wait;
}

Instant Exchange::clear_at(const Question& next) const {
  const Instant clear = unanswered_.clear_at(next);
  // A late reply that has begun may end, but a line that chatters must not hold us for ever.
  return std::clamp<Instant>(last_heard_ + options_.link.gap, clear, clear + longest_hold);
}

void Exchange::feed(const Chunk& chunk, Instant now) {
  now_ = last_heard_ = now;
  decoder_ ? echoes_.feed(chunk, now) : keep_early(chunk.bytes, now, false);
}

void Exchange::keep_early(ByteView bytes, Instant at, bool was_sent) {
  constexpr std::size_t most_early = 256;
  early_.push_back({{bytes.begin(), bytes.end()}, at, was_sent});
  while (!early_.empty() && (!early_.front().was_sent || early_.size() > most_early))
    early_.pop_front();
}

void Exchange::read_early() {
  if (early_.empty()) return;
  for (const Early& early : std::exchange(early_, {})) {
    tick(early.at);
    early.was_sent ? overhear(early.bytes, early.at) : feed({early.bytes, "", 0}, early.at);
  }
  if (replies_ == nullptr || replies_->marking() != Marking::checksum) flush();
}

void Exchange::take_sifted(Chunk chunk, Instant at) {
  if (std::exchange(has_cut_piece_, false)) chunk.onset = Onset::unseen;
  if (replies_ != nullptr || options_.link.medium != Medium::serial)
    return decoder_->feed(chunk, at);
  burst_.add(chunk.bytes, {&options_.origin, 0, chunk.time_us}, at);
  if (burst_.is_overdue()) give_burst();
}

void Exchange::end(std::string_view peer) {
  echoes_.finish();
  if (decoder_) decoder_->end(peer);
}

Instant Exchange::deadline() const {
  const Instant give_up_at = pending_ && !pending_->is_retry_due ? pending_->give_up_at : never;
  if (!decoder_ || echoes_.deadline() != never) return std::min(give_up_at, echoes_.deadline());
  return std::min({give_up_at, decoder_->deadline(), burst_.deadline()});
}

void Exchange::tick(Instant now) {
  now_ = now;
  if (!decoder_) return;
  echoes_.tick(now);
  const Instant silent_until = std::min(now, echoes_.holds_since());
  decoder_->tick(silent_until);
  if (silent_until >= burst_.deadline()) give_burst();
  if (!pending_ || pending_->is_retry_due || now < pending_->give_up_at) return;
  // A frame that is being held may be the reply. One that is found by its checksum is not held,
  // and cutting the stream could cost a frame that is on its way.
  if (replies_ == nullptr || replies_->marking() != Marking::checksum ||
      now >= last_heard_ + options_.link.gap)
    flush();
  if (pending_) time_out();
}

void Exchange::time_out() {
  if (pending_->received == 0 && !pending_->had_interim && pending_->retries_left != 0) {
    --pending_->retries_left;
    pending_->is_retry_due = true;
    return;
  }
  const Question& question = pending_->question;
  const std::uint64_t missing =
      question.is_to_all()
          ? 0
          : question.replies_due() - std::min(question.replies_due(), pending_->received);
  if (pending_->has_enough() && missing == 0) return end_wait();
  Pending ended = take_pending();
  lacks_echo_ = lacks_echo_ || ended.had_suspect;
  if (ended.question.expectation().is_optional) return;
  has_failed_ = has_failed_ || ended.received == 0;
  listener_.timed_out(ended.question, ended.received, ended.had_interim);
  const std::uint64_t owed =
      ended.received == 0 ? ended.owed * std::max<std::uint64_t>(missing, 1) : missing;
  if (owed != 0) unanswered_.add_timed_out(std::move(ended.question), owed, ended.first.at, now_);
}

Exchange::Pending Exchange::take_pending() {
  Pending ended = std::move(*pending_);
  pending_.reset();
  const std::uint64_t asked_for = ended.question.expectation().count;
  if (ended.received > asked_for) listener_.came_too(ended.question, ended.received - asked_for);
  return ended;
}

void Exchange::flush() {
  if (!decoder_) return;
  echoes_.finish();
  has_cut_piece_ = has_cut_piece_ || decoder_->is_in_piece();
  decoder_->finish();
  give_burst();
}

bool Exchange::conclude() {
  if (pending_) flush();
  if (pending_ && pending_->has_enough()) end_wait();
  const bool is_enough = !pending_ || pending_->question.expectation().is_optional;
  pending_.reset();
  return is_enough;
}

void Exchange::give_burst() {
  if (burst_.empty()) return;
  raw(burst_.bytes(), burst_.parts()[0].place);
  burst_.drop(burst_.parts().size());
}

bool Exchange::hears_telemetry() const {
  return replies_ != nullptr && replies_->messages()[0]->rules().sends_telemetry;
}

/// A framer may give out a frame long after it began.
bool Exchange::is_after_request(const Place& place) const {
  return pending_ && place.time_us >= pending_->first.time_us;
}

bool Exchange::is_second_copy(ByteView bytes) {
  if (!std::ranges::equal(bytes, suspected_echo_) ||
      (pending_ && std::ranges::equal(bytes, pending_->question.frame())))
    return false;
  suspected_echo_.clear();
  return true;
}

void Exchange::frame(const Frame& frame, const Place& place) {
  may_start_mid_frame_ = false;
  const bool is_like_echo = echoes_.take_suspect(frame.bytes);
  if (is_like_echo && options_.echoes) return;
  const bool is_suspect =
      is_like_echo && catalog_.protocol_of(frame.message->name())->schema.serial.may_echo;
  if (!is_suspect && is_second_copy(frame.bytes)) return;
  frame.decode(true, reply_);
  Verdict verdict = Verdict::unrelated;
  if (is_after_request(place) && !frame.is_passed_over &&
      (!is_suspect || pending_->question.could_answer_itself(*frame.message)))
    verdict = pending_->question.judge(reply_);
  if (verdict == Verdict::unrelated) {
    if (!is_suspect) pass_over(&reply_, frame.bytes, place);
    return;
  }
  if (is_suspect && pending_->question.expectation().is_never_a_copy) return;
  // If only a free line is wanted, the true reply may still follow what looks like an echo.
  if (is_suspect && !pending_->question.expectation().is_printed && !lacks_echo_) {
    pending_->had_suspect = true;
    return;
  }
  Frame reply = frame;
  if (const char* doubt = weigh_reply(&reply_, frame.bytes, is_suspect)) reply.doubt = doubt;
  if (is_shown()) listener_.replied(pending_->question, reply, place);
  pending_->question.accept(reply_);
  count(verdict, place);
}

void Exchange::raw(ByteView bytes, const Place& place) {
  const bool is_suspect = echoes_.take_suspect(bytes);
  if (!is_after_request(place)) return pass_over(nullptr, bytes, place);
  Place doubted = place;
  doubted.doubt = weigh_reply(nullptr, bytes, is_suspect);
  if (is_shown()) listener_.replied_raw(pending_->question, bytes, doubted);
  count(Verdict::success, place);
}

/// Returns the doubt about whose reply this is, or null.
const char* Exchange::weigh_reply(const Record* reply, ByteView bytes, bool is_suspect) {
  if (is_suspect) {
    suspected_echo_.assign(bytes.begin(), bytes.end());
    return echo_doubt;
  }
  const auto rival = unanswered_.take_answered_by(reply, bytes, now_);
  if (!rival) {
    const bool is_checked = reply != nullptr && has_checksum(reply->message);
    const bool lacks_echo = options_.echoes && echoes_.awaits(pending_->question.frame());
    return lacks_echo && !is_checked ? damaged_echo_doubt : nullptr;
  }
  pending_->rival_sent_at = std::min(rival->sent_at, pending_->rival_sent_at.value_or(never));
  return rival->is_ours ? late_doubt : overheard_doubt;
}

void Exchange::count(Verdict verdict, const Place& place) {
  has_had_reply_ = true;
  pending_->had_interim = pending_->had_interim || verdict == Verdict::interim;
  if (verdict == Verdict::interim) return;
  const Question& question = pending_->question;
  const Expectation& expectation = question.expectation();
  has_failed_ = has_failed_ || verdict == Verdict::failure;
  verdict == Verdict::failure ? listener_.failed(question, place) : listener_.accepted(question);
  is_fully_answered_ = ++pending_->received >= question.replies_due();
  const bool ends_open_wait = expectation.is_optional && verdict == Verdict::failure;
  if (ends_open_wait) return end_wait();
  if (!pending_->has_enough()) return;
  if (is_fully_answered_ || expectation.is_optional ||
      (question.is_to_all() && has_counted_others_))
    return end_wait();
  pending_->give_up_at = std::min(pending_->give_up_at, now_ + longest_pause_between_replies);
}

/// There have been replies enough.
void Exchange::end_wait() {
  Pending ended = take_pending();
  has_counted_others_ = has_counted_others_ || ended.question.is_to_all();
  // The reply pays for one try, unless it may have been a rival's.
  const std::uint64_t owed = ended.rival_sent_at || ended.owed == 0 ? ended.owed : ended.owed - 1;
  if (owed != 0) {
    unanswered_.add_in_doubt(std::move(ended.question), owed,
                             ended.rival_sent_at.value_or(ended.first.at), now_);
  }
}

void Exchange::pass_over(const Record* reply, ByteView bytes, const Place& place) {
  if (const auto answered = unanswered_.take_answered_by(reply, bytes, now_)) {
    if (answered->is_ours) listener_.came_late(*answered->question);
  } else if (is_shown() && reply != nullptr && !hears_telemetry()) {
    if (pending_->question.has_right_size(*reply))
      return listener_.passed_over(*reply->message, place);
    listener_.note({place.origin}, fmt::format("skipped {}, whose size is not the one requested",
                                               reply->message->name()));
  }
}

// Three faults are no error: the end of a frame that was under way when we began to listen,
// whatever a retry may still make good, and a flaw in telemetry, where a lost reply is a timeout.
void Exchange::fault(const Fault& fault) {
  const bool is_damaged = fault.resembles != nullptr && has_checksum(fault.resembles);
  // Any text resembles a line that has no checksum.
  const bool may_be_tail = std::exchange(may_start_mid_frame_, false) &&
                           (!is_damaged || (fault.resembles->info().is_line() &&
                                            fault.resembles->info().checksum_bits == 0));
  if (!is_after_request(fault.place) || !is_shown()) return;
  if (is_damaged && !hears_telemetry() && pending_->owed != 0) --pending_->owed;
  if (may_be_tail || hears_telemetry() || pending_->retries_left != 0 || pending_->is_retry_due)
    return listener_.note(fault.place, fault.what);
  listener_.fault(fault);
}

void Exchange::skipped(ByteView bytes) {
  if (!pending_ || is_shown()) listener_.skipped(bytes);
}

void Exchange::warning(const Place& place, const std::string& what) {
  if (is_shown()) listener_.warning(place, what);
}

void Exchange::note(const Place& place, const std::string& what) {
  if (is_shown()) listener_.note(place, what);
}

}  // namespace rover
