#include "common/live/sender.hpp"

namespace rover {
namespace {

SendMachine::Options with_clock(SendMachine::Options options) {
  options.now_ms = unix_time_ms;
  return options;
}

}  // namespace

Sender::Sender(Session& session, Transport& transport, SenderListener& listener,
               const Catalog& catalog, const SenderOptions& options, FrameSource& source,
               SendMachine::Expect expect)
    : session_(session),
      transport_(transport),
      console_(session.console()),
      catalog_(catalog),
      source_(source),
      leaves_will_(!options.no_stop),
      echoes_(options.echoes),
      recorder_(options.record),
      listener_(listener),
      exchange_(
          catalog, listener,
          {{transport.endpoint().text, Direction::rx},
           link_framing(medium_of(transport.endpoint()), transport.line().settings, options.gap),
           options.echoes}),
      machine_(catalog, transport, source, exchange_, std::move(expect), with_clock(options),
               Clock::now()),
      reader_(console_, recorder_, machine_, exchange_) {
  session.ignore_closed_output();
}

void Sender::run(const std::function<void()>& job) {
  try {
    job();
    converse([] { return false; });
    report_unsent();
  } catch (...) {
    step({Kind::tool_failed});
    throw;
  }
  if (session_.latest_stop_requests() != signals_passed_on_) step({Kind::interrupt});
  step({Kind::end});
}

bool Sender::run_until(const std::function<bool()>& is_done) {
  const auto is_cut_short = [this] { return machine_.phase() != SendMachine::Phase::sending; };
  converse([&] { return is_cut_short() || is_done(); });
  return !is_cut_short();
}

void Sender::converse(const std::function<bool()>& is_done) {
  constexpr int turns_a_round = 64;  // replies and signals are looked at between them
  constexpr std::size_t most_unprinted = std::size_t{1} << 20;
  const auto goes_on = [&] { return machine_.phase() < SendMachine::Phase::drained && !is_done(); };
  wait_.reset();  // the source may have been given a frame since
  try {
    // The first round only listens, to learn of requests that are under way on a shared port.
    while (goes_on()) {
      serve(std::exchange(wait_, std::nullopt).value_or(send_action::Wait{}));
      for (int turn = 0; turn < turns_a_round && !wait_ && goes_on(); ++turn) {
        report_unsent();
        step({.kind = Kind::turn, .is_output_full = console_.out.backlog() > most_unprinted});
      }
    }
  } catch (const LinkDown& error) {
    step({.kind = Kind::link_failed, .error = error.what()});
  }
}

/// These wait for the replies to what came before them, so that records are in the input's order.
void Sender::report_unsent() {
  if (awaits_reply()) return;
  while (const std::optional<Unsent> unsent = source_.take_unsent())
    listener_.not_done(unsent->kind, unsent->why);
}

void Sender::step(const SendEvent& event, Instant now) {
  for (const SendAction& action : machine_.step(event, now))
    std::visit([this](const auto& one) { perform(one); }, action);
}

void Sender::serve(const send_action::Wait& wait) {
  Poller& poller = session_.begin();
  poller.wake_at(wait.until);
  if (wait.reads_input) source_.watch(poller);
  transport_.watch(poller, wait.awaits_drain);
  // Silence counts up to here: whatever came earlier, this poll finds.
  const Instant polled_at = Clock::now();
  session_.wait();
  pass_on_signals();
  source_.service(poller);
  serve_link(poller, polled_at);
}

void Sender::serve_link(const Poller& poller, Instant polled_at) {
  const bool was_idle = source_.is_exhausted() && transport_.is_idle();
  const bool had_left = was_idle && transport_.unsent() == 0;
  try {
    const Outage::News news = transport_.service(poller, reader_);
    step({.kind = Kind::served, .news = news});
    update_will();
    step({Kind::silence}, polled_at);
  } catch (const LinkDown& error) {
    // What a port's holder did not write is lost.
    const bool has_taken_all =
        had_left || (was_idle && (transport_.endpoint().is_network() || transport_.unsent() == 0));
    step({.kind = has_taken_all ? Kind::peer_left : Kind::link_failed, .error = error.what()});
  }
}

void Sender::pass_on_signals() {
  for (; signals_passed_on_ < session_.stop_requests(); ++signals_passed_on_)
    step({Kind::interrupt});
  if (session_.take_suspend_request()) step({Kind::suspend});
  if (session_.take_resumed()) step({Kind::resume});
}

void Sender::update_will() {
  if (leaves_will_ && transport_.link() != nullptr)
    will_.update(machine_.motions(), *transport_.link(), transport_.line());
}

void Sender::perform(const send_action::Send& send) {
  if (send.is_stop) transport_.link()->take_refusal();  // of earlier frames
  update_will();
  const Instant now = Clock::now();
  const std::int64_t time_us = unix_time_us();
  transport_.send(send.frame);
  recorder_.add({send.frame, "", time_us}, Direction::tx);
  step({Kind::sent, time_us, Clock::now() - now}, now);
}

void Sender::perform(const send_action::StopMotion& stop) {
  Route route = transport_.route();
  route.echoes = echoes_;
  const bool is_at_rest = stop_motions(machine_.motions(), route, catalog_, console_,
                                       stop.prints_replies ? &reader_ : nullptr);
  if (!is_at_rest && stop.was_promised) console_.raise(Status::rejected);
  transport_.revoke_will();
}

void Sender::perform(const send_action::Suspend& /*action*/) {
  listener_.suspending();
  session_.suspend();
  pass_on_signals();
}

void Sender::perform(const send_action::CloseLink& /*action*/) {
  transport_.check_was_opened();
  transport_.revoke_will();  // the end of the input leaves the motion going
  transport_.report(reader_);
  if (transport_.is_borrowed()) warn_of_holder(*transport_.link(), console_);
}

void Sender::perform(const send_action::SayWaitingForPeer& /*action*/) {
  const Endpoint& endpoint = transport_.endpoint();
  if (endpoint.kind == Endpoint::Kind::pty)
    console_.note("waiting for a reader on " + endpoint.text);
  if (endpoint.awaits_caller())
    console_.note("waiting for a datagram on " + transport_.link()->name());
}

void Sender::perform(const send_action::SayNothingWasSent& /*action*/) {
  if (console_.errors() == 0) console_.warning("the input held nothing to send");
}

void Sender::perform(const send_action::Report& report) {
  using enum send_action::Report::Level;
  if (report.level == note) return console_.note(report.text);
  if (report.level == no_reply) listener_.not_done("timeout", report.text);
  const Status status = report.level == rejected   ? Status::rejected
                        : report.level == failed   ? Status::failed
                        : report.level == no_reply ? Status::no_reply
                                                   : Status::success;
  console_.report(status, report.text);
}

}  // namespace rover
