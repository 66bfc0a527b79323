#include "exchange/send_machine.hpp"

#include "link/link.hpp"

namespace rover {

using Level = send_action::Report::Level;

SendMachine::SendMachine(const Catalog& catalog, const SendLink& link, FrameSource& source,
                         Exchange& exchange, Expect expect, const Options& options, Instant now)
    : catalog_(catalog),
      link_(link),
      source_(source),
      exchange_(exchange),
      expect_(std::move(expect)),
      options_(options),
      now_(now),
      guard_(catalog, source, actions_,
             {!options.no_stop, options.pacing.is_timed() || options.repeat != 1, options.now_ms}),
      pacer_(options.pacing),
      spacing_(catalog),
      timed_motion_(options.keep_going_for, options.pacing.interval),
      duration_ends_at_(options.duration ? now + *options.duration : never) {}

SendActions SendMachine::step(const SendEvent& event, Instant now) {
  using Kind = SendEvent::Kind;
  now_ = now;
  if (phase_ == Phase::ended) return {};
  switch (event.kind) {
    case Kind::turn:
      take_turn(event.is_output_full);
      break;
    case Kind::sent:
      follow_departure(event);
      break;
    case Kind::served:
      follow_link(event.news);
      break;
    case Kind::silence:
      follow_silence();
      break;
    case Kind::interrupt:
      interrupt();
      break;
    case Kind::suspend:
      ask_to_suspend();
      break;
    case Kind::resume:
      resume();
      break;
    case Kind::peer_left:
    case Kind::link_failed:
      lose_link(event);
      break;
    case Kind::tool_failed:
      actions_.clear();  // whatever a step that threw had decided
      stop_motion({false});
      phase_ = Phase::ended;
      break;
    case Kind::end:
      end();
      break;
  }
  return std::exchange(actions_, {});
}

void SendMachine::take_turn(bool is_output_full) {
  if (now_ >= suspend_at_) {
    suspend_at_ = never;
    hurries_to_suspend_ = false;
    stop_motion({true});
    return act(send_action::Suspend{});
  }
  if (now_ >= over_at()) phase_ = Phase::draining;
  const std::optional<Wait> wait =
      phase_ == Phase::draining ? Wait{never} : send_what_is_due(is_output_full);
  if (wait) drain_or_wait(*wait);
}

/// No frame can go now.
void SendMachine::drain_or_wait(Wait wait) {
  const bool is_over = phase_ == Phase::draining;
  const bool is_done = source_.is_exhausted() && !guard_.owes_stop() && !keeps_going() &&
                       exchange_.question() == nullptr;
  if (!is_done && now_ >= time_is_up_at() && !std::exchange(has_timed_out_, true))
    stop_waiting(now_ >= timed_motion_.ends_at() ? "--for ended" : "--duration ended");
  const bool has_no_more = is_done || (is_over && exchange_.question() == nullptr);
  if (has_no_more && link_.unsent() == 0) {
    // The next program must not take a late reply of ours, or talk over it.
    if (!is_over && signals_ == 0 && now_ < line_free_at())
      return act(Wait{std::min({line_free_at(), suspend_at_, over_at()})});
    phase_ = Phase::drained;
  } else if (is_over && (signals_ > 2 || link_.lacks_peer())) {
    const std::size_t unsent = link_.unsent();
    act(send_action::DiscardOutput{});
    stop_motion({false});
    report(Level::failed, fmt::format("interrupted with {} not sent", count_of(unsent, "byte")));
    phase_ = Phase::ended;
  } else {
    act(Wait{std::min({wait.until, exchange_.deadline(), suspend_at_, is_over ? never : over_at()}),
             !is_over, wait.awaits_drain || has_no_more});
  }
}

std::optional<SendMachine::Wait> SendMachine::send_what_is_due(bool is_output_full) {
  if (guard_.drop_stale()) return std::nullopt;
  if (guard_.owes_stop()) {
    if (!link_.is_idle()) return Wait{never};
    stop_motion({true});
    return std::nullopt;
  }
  if (exchange_.is_retry_due()) return send_retry();
  const Outgoing* set_point = timed_motion_.set_point();
  return set_point != nullptr && source_.is_exhausted() ? repeat(*set_point)
                                                        : send_next(is_output_full);
}

std::optional<SendMachine::Wait> SendMachine::send_retry() {
  if (const std::optional<Wait> wait = wait_for_line(Effect::none)) return wait;
  const Question& question = *exchange_.question();
  departing_ = {question.frame(), question.message(), std::nullopt, true, guard_.is_moving()};
  act(send_action::Send{departing_.frame, false});
  return std::nullopt;
}

std::optional<SendMachine::Wait> SendMachine::send_next(bool is_output_full) {
  const Outgoing* next = source_.peek();
  if (next == nullptr || (is_output_full && !is_hurried())) return Wait{never};
  // While something is steered, a reply that is slow holds back only what would need one too.
  if (const Question* asked = exchange_.question()) {
    if (!asked->expectation().is_printed || !guard_.is_steering() || expect_(*next))
      return Wait{never};
  }
  const Effect effect = guard_.effect_of(*next);
  if (!link_.is_set_up() || (link_.is_borrowed() && effect != Effect::stop)) {
    const bool calls_back =
        next->message != nullptr && !next->message->rules().call_back_key.empty();
    act(send_action::OpenLink{calls_back, effect == Effect::stop});
    return std::nullopt;
  }
  if (!std::exchange(history_.has_found_frame, true) && !link_.is_idle())
    act(send_action::SayWaitingForPeer{});
  note_slow_pace(*next);
  if (const std::optional<Wait> wait = wait_for_line(effect)) return wait;
  if (const Instant due = held_until(*next, effect); now_ < due) return Wait{due};
  Outgoing frame = source_.take();
  if (frame.needs_number)
    frame.bytes = motions().numbering().renumbered(*frame.message, frame.bytes);
  pacer_.sent(frame, now_);
  std::optional<Question> question = question_for(frame);
  send(std::move(frame), effect, std::move(question));
  return std::nullopt;
}

std::optional<SendMachine::Wait> SendMachine::repeat(const Outgoing& set_point) {
  if (!keeps_going() || exchange_.question() != nullptr) return Wait{never};
  if (now_ < timed_motion_.repeat_at()) return Wait{timed_motion_.repeat_at()};
  if (const std::optional<Wait> wait = wait_for_line(Effect::motion)) return wait;
  Outgoing frame = set_point;
  frame.bytes = motions().numbering().renewed(*frame.message, frame.bytes);
  const Effect effect = guard_.effect_of(frame);
  send(std::move(frame), effect, std::nullopt);
  return std::nullopt;
}

std::optional<SendMachine::Wait> SendMachine::wait_for_line(Effect effect) {
  if (!link_.is_idle()) return Wait{never};
  // Seconds of frames in the kernel would go before a stop, and flushing them could cut one.
  const bool may_need_stop = guard_.is_moving() || (effect == Effect::motion && !options_.no_stop);
  if (may_need_stop && link_.has_long_queue())
    return Wait{.until = now_ + drain_poll, .awaits_drain = true};
  return now_ < line_free_at() ? std::optional(Wait{line_free_at()}) : std::nullopt;
}

void SendMachine::note_slow_pace(const Outgoing& next) {
  constexpr Duration noticeable = std::chrono::seconds(1);
  if (now_ >= spacing_.has_room_at() || next.read_at == Instant{} ||
      now_ - next.read_at < noticeable || options_.repeat != 1 ||
      std::exchange(history_.has_noted_pace, true))
    return;
  report(Level::note,
         fmt::format("frames are waiting: while something moves they go no faster than {} baud, so "
                     "that a stop is not held up; -b sets that speed",
                     spacing_.settings_for(next.message, link_.line()).baud));
}

Instant SendMachine::held_until(const Outgoing& frame, Effect effect) {
  if (is_hurried()) return {};
  const Instant due = pacer_.due(frame);
  if (effect == Effect::stop || !exchange_.has_unanswered()) return due;
  const std::optional<Question> question = question_for(frame);
  return question ? std::max(due, exchange_.clear_at(*question)) : due;
}

std::optional<Question> SendMachine::question_for(const Outgoing& frame) {
  const std::optional<Expectation> expectation = is_hurried() ? std::nullopt : expect_(frame);
  if (!expectation) return std::nullopt;
  if (link_.is_borrowed()) {
    report(Level::no_reply, "no reply can be read on a port that another program has locked");
    return std::nullopt;
  }
  return Question(catalog_, frame.message, frame.bytes, *expectation);
}

/// On a half-duplex line a reply that nobody wants is awaited too, to go on as soon as it has come.
std::optional<Question> SendMachine::room_for_reply(const Outgoing& frame) {
  const Duration reply_time = spacing_.needs_of(frame.message).reply_time;
  if (reply_time == Duration::zero() || !is_request(frame.message) || link_.is_borrowed() ||
      exchange_.question() != nullptr)
    return std::nullopt;
  Expectation expectation{.replies = &reply_selection(catalog_, frame.message->info().reply),
                          .wait = reply_time,
                          .is_optional = true,
                          .is_printed = false};
  expectation.count = Question(catalog_, frame.message, frame.bytes, expectation).replies_due();
  return Question(catalog_, frame.message, frame.bytes, expectation);
}

void SendMachine::send(Outgoing frame, Effect effect, std::optional<Question> question) {
  const Message* message = frame.message;
  if (question) {
    history_.waits_for_replies = true;
    history_.last_asked_among_telemetry = message != nullptr && message->rules().sends_telemetry;
    history_.last_asked_to_stop = effect == Effect::stop;
  }
  if (question && message != nullptr && !message->rules().call_back_key.empty()) {
    if (const auto port = question->values()[message->rules().call_back_key].whole(1, UINT16_MAX))
      act(send_action::ListenForCallBack{static_cast<std::uint16_t>(*port)});
  }
  if (message != nullptr && message->info().conversation.direction == Direction::rx)
    options_.plays_device = true;
  if (!question) question = room_for_reply(frame);
  timed_motion_.sent(frame, effect, now_);
  history_.has_moved = history_.has_moved || effect != Effect::none;
  const bool was_moving = guard_.is_moving();
  guard_.passed(frame, effect);  // before it is sent, since a frame that fails may have gone out
  departing_ = {std::move(frame.bytes), message, std::move(question), false,
                was_moving || guard_.is_moving() || (effect == Effect::stop && !options_.no_stop)};
  act(send_action::Send{departing_.frame, effect == Effect::stop});
  const bool is_first_raw = message == nullptr && !std::exchange(history_.has_sent_raw, true);
  // A note and not a warning, so that --strict still replays them.
  if (is_first_raw && options_.pacing.replay && !options_.no_stop)
    report(Level::note, "warning: without -p it cannot stop any motion that these bytes start");
}

/// With --for, the end of the input is not the end.
bool SendMachine::keeps_going() {
  return options_.keep_going_for && !is_hurried() && !source_.was_refused() &&
         (motions().may_be_moving() || history_.has_sent_raw);
}

void SendMachine::stop_motion(const send_action::StopMotion& how) {
  timed_motion_.forget_set_point();
  const std::string late =
      guard_.is_moving() ? spacing_.hidden_queue().late_stop_warning(now_) : "";
  guard_.stop(how);
  if (!late.empty()) report(how.was_promised ? Level::rejected : Level::notice, late);
}

void SendMachine::follow_departure(const SendEvent& event) {
  const SerialLine line = link_.line();
  const Message* message = departing_.message;
  const std::size_t size = departing_.frame.size();
  // Endless motion fills any queue, also one that no serial line is known to be behind.
  const bool is_flood = options_.repeat == Options::for_ever && !options_.pacing.is_timed();
  const Question* asked = departing_.is_retry ? exchange_.question() : nullptr;
  if (departing_.question) asked = &*departing_.question;
  spacing_.sent({message, size,
                 departing_.is_among_motion && (is_flood || spacing_.hides_queue(message, line)),
                 is_request(message), message != nullptr && asked != nullptr && asked->is_to_all()},
                line, now_ + event.took);
  const Exchange::Departure departure{now_, event.time_us,
                                      line.is_network ? Duration{} : line.settings.time_of(size)};
  history_.has_sent = true;
  if (departing_.is_retry) return exchange_.retried(departure);
  if (departing_.question) {
    history_.has_asked = true;
    return exchange_.ask(std::move(*departing_.question), departure);
  }
  if (history_.has_asked) exchange_.tell(departing_.frame);
}

void SendMachine::follow_link(const Outage::News& news) {
  guard_.follow_link(news, link_, now_);
  if (news.is_lost) {
    pacer_.restart();
    timed_motion_.forget_set_point();
    forgo_motion_retries();
  }
  if (link_.lacks_peer() && link_.unsent() != 0) exchange_.postpone(now_);
}

void SendMachine::follow_silence() {
  exchange_.tick(now_);
  if (exchange_.is_fully_answered()) spacing_.forget_queue();
  if (!exchange_.take_failure()) return;
  if (history_.last_asked_to_stop) motions().doubt_stops();  // it was refused, or not answered
  if (history_.last_asked_among_telemetry && !guard_.is_steering())
    guard_.resume(now_);  // what was read meanwhile has been held back
}

void SendMachine::interrupt() {
  if (++signals_ != 1 || phase_ == Phase::drained) return;
  if (phase_ == Phase::sending) phase_ = Phase::last_words;
  grace_ends_at_ = now_ + signal_grace;
  if (holds_frames_back() && !source_.skip_to_latest()) source_.close();
  source_.interrupt();
  stop_waiting("interrupted");
}

void SendMachine::ask_to_suspend() {
  hurries_to_suspend_ = is_hurried() || (holds_frames_back() && source_.skip_to_latest());
  if (hurries_to_suspend_) exchange_.conclude();
  // Only a producer may have a last word to pass on.
  suspend_at_ = source_.catch_up() ? now_ + signal_grace : now_;
}

void SendMachine::resume() {
  pacer_.restart();
  guard_.resume(now_);
  forgo_motion_retries();
}

// Such a retry would be old motion, after its stop.
void SendMachine::forgo_motion_retries() {
  if (guard_.last_was_motor_command()) exchange_.forgo_retries();
}

// A poll that has no end of its own is always cut off in some request.
void SendMachine::stop_waiting(std::string_view why) {
  const bool is_usual_end = has_timed_out_ || options_.repeat == Options::for_ever;
  if (!exchange_.conclude() && !(is_usual_end && exchange_.has_had_reply()))
    report(Level::no_reply, fmt::format("{} before the reply came", why));
}

void SendMachine::lose_link(const SendEvent& event) {
  // A TCP peer may close as soon as it has read.
  if (exchange_.conclude() && event.kind == SendEvent::Kind::peer_left && source_.is_exhausted() &&
      !keeps_going()) {
    phase_ = Phase::drained;
    return;
  }
  report(Level::failed, event.error);
  if (guard_.is_moving() || link_.unsent() != 0) motions().doubt_stops();  // a stop may be lost
  stop_motion({false});
  phase_ = Phase::ended;
}

void SendMachine::end() {
  const bool is_cut_short = signals_ != 0 || has_timed_out_ || source_.was_refused();
  const bool was_moving = guard_.is_moving();
  if (is_cut_short) stop_motion({true, now_ >= timed_motion_.ends_at()});
  if (!(is_cut_short && was_moving) && guard_.last_effect() == Effect::stop &&
      !exchange_.has_had_reply())
    act(send_action::CheckStop{});
  if (!is_cut_short && was_moving && options_.duration) {
    report(
        Level::note,
        "the input ended before --duration, and the motion goes on; --for stops it after a time");
  }
  act(send_action::CloseLink{});
  report_end();
  phase_ = Phase::ended;
}

void SendMachine::report_end() {
  const bool was_interrupted = grace_ends_at_ != never;
  guard_.report_dropped();
  if (options_.keep_going_for && history_.has_sent && !history_.has_moved &&
      !history_.has_sent_raw && !source_.was_refused())
    report(Level::notice,
           "warning: --for had nothing to stop, since the layout gives these messages no stop; "
           "a motor may still be running");
  if (has_timed_out_ && !history_.has_sent) {
    report(Level::failed, "--duration ended before anything was sent");
  } else if (!history_.has_sent && !was_interrupted) {
    act(send_action::SayNothingWasSent{});
  }
  if (source_.left_over() != 0 && !has_timed_out_ && !guard_.has_ended_script())
    report(Level::rejected,
           fmt::format("interrupted with {} not sent", count_of(source_.left_over(), "frame")));
}

}  // namespace rover
