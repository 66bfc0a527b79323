#include "exchange/unanswered.hpp"

namespace rover {
namespace {

constexpr std::size_t most_unanswered = 32;
constexpr Duration longest_silence = std::chrono::seconds(1);

Duration silence_after(const Question& question) {
  return std::min(question.expectation().wait, longest_silence);
}

std::shared_ptr<const Question> shared(Question question) {
  return std::make_shared<const Question>(std::move(question));
}

}  // namespace

void Unanswered::add(Request request, Instant now) {
  forget_expired(now);
  if (requests_.size() == most_unanswered) requests_.pop_front();
  requests_.push_back(std::move(request));
}

void Unanswered::forget_expired(Instant now) {
  std::erase_if(requests_, [now](const Request& request) { return now >= request.expires_at; });
}

void Unanswered::add_timed_out(Question question, std::uint64_t owed, Instant sent_at,
                               Instant now) {
  const Instant quiet_until = now + silence_after(question);
  add({shared(std::move(question)), owed, sent_at, quiet_until, never}, now);
}

// If the reply was the earlier request's, that shows how slow the device is. The limit is for a
// device that has been off.
void Unanswered::add_in_doubt(Question question, std::uint64_t owed, Instant earlier_sent_at,
                              Instant now) {
  constexpr int most_waits = 4;
  const Duration slowness =
      std::min<Duration>(now - earlier_sent_at, most_waits * question.expectation().wait);
  const Instant until = now + slowness + silence_after(question);
  for (Request& request : requests_) {
    if (request.question->is_confusable_with(question))
      request.expires_at = std::min(request.expires_at, until);
  }
  add({shared(std::move(question)), owed, now, until, until}, now);
}

void Unanswered::add_overheard(Question question, Instant now) {
  add({shared(std::move(question)), 1, now, Instant{}, now + longest_silence, false}, now);
}

std::optional<Unanswered::Request> Unanswered::take_answered_by(const Record* reply, ByteView bytes,
                                                                Instant now) {
  forget_expired(now);
  const auto found = std::ranges::find_if(requests_, [&](const Request& request) {
    const Question& question = *request.question;
    const MessageSet* replies = question.expectation().replies;
    if (reply == nullptr || replies == nullptr) return true;
    // Bytes with no marker are read as whatever the present request waits for.
    const bool may_be_misread = reply->message->info().marking == Marking::none &&
                                !is_selected_by(reply->message->name(), replies->name());
    return may_be_misread || question.judge(*reply) != Verdict::unrelated ||
           question.could_be_answered_by(bytes);
  });
  if (found == requests_.end()) return std::nullopt;
  Request answered = *found;
  // The device is working through its queue, so the next try's reply gets its time too.
  found->quiet_until = std::max(found->quiet_until, now + silence_after(*found->question));
  found->expires_at = std::max(found->expires_at, found->quiet_until);
  if (--found->owed == 0) requests_.erase(found);
  return answered;
}

bool Unanswered::has_reply_due(Instant now) const {
  return std::ranges::any_of(requests_, [now](const Request& request) {
    return request.expires_at != never && now < request.expires_at;
  });
}

Instant Unanswered::clear_at(const Question& next) const {
  Instant clear{};
  for (const Request& request : requests_) {
    if (request.question->is_confusable_with(next)) clear = std::max(clear, request.quiet_until);
  }
  return clear;
}

}  // namespace rover
