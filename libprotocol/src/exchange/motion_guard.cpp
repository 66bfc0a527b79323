#include "exchange/motion_guard.hpp"

#include "link/link.hpp"

namespace rover {

using Level = send_action::Report::Level;

void MotionGuard::passed(const Outgoing& frame, Effect effect) {
  last_effect_ = effect;
  last_was_motor_command_ = motions_.is_motor_command(frame.message, frame.bytes, effect);
  if (frame.message == nullptr) {
    has_passed_raw_ = has_unstopped_raw_ = true;
    return;
  }
  motions_.note(*frame.message, frame.bytes);
  is_steering_ = is_steering() || (effect == Effect::motion && frame.message->info().reply.empty());
}

void MotionGuard::stop(const send_action::StopMotion& how) {
  owes_stops_ = false;
  if (!options_.sends_stops) return;
  if (motions_.may_be_moving()) actions_.emplace_back(how);
  if (std::exchange(has_unstopped_raw_, false)) {
    report(how.was_promised ? Level::rejected : Level::notice,
           "warning: without -p, any motion among these bytes could not be stopped");
  }
}

void MotionGuard::follow_link(const Outage::News& news, const SendLink& link, Instant now) {
  if (news.is_lost && news.had_been_up) note_loss();
  if (!news.is_back || options_.is_script) return;
  // Waiting for a device to appear at all is no outage, except for a producer that has gone on.
  if (!source_.catch_up() && (news.had_been_up || source_.spread() <= retry_interval)) return;
  const bool is_first_call = !news.had_been_up && link.awaits_caller();
  stale_before_ = is_first_call ? now - retry_interval : source_.read_until(now);
}

void MotionGuard::note_loss() {
  if (last_was_motor_command_) actions_.emplace_back(send_action::Withdraw{});
  stale_before_ = never;
  motions_.doubt_stops();
  owes_stops_ = is_moving();
  if (std::exchange(has_passed_raw_, false) && options_.sends_stops)
    report(Level::note, "without -p, any motion among the bytes that wait will be sent late");
}

void MotionGuard::resume(Instant now) {
  if (!options_.is_script && source_.catch_up())
    stale_before_ = std::max(stale_before_, source_.read_until(now));
}

bool MotionGuard::drop_stale() {
  const Outgoing* next = source_.peek();
  if (next == nullptr || next->read_at >= stale_before_ ||
      !motions_.is_motor_command(next->message, next->bytes, effect_of(*next)))
    return false;
  if (options_.is_script) {
    has_ended_script_ = true;
    source_.close();
    report(Level::rejected, "the link was lost, so the motion ends here");
    return true;
  }
  source_.drop_late();
  if (dropped_++ == 0) report(Level::note, "dropping motion that could not be sent in time");
  return true;
}

void MotionGuard::report_dropped() {
  if (dropped_ != 0)
    report(Level::rejected,
           fmt::format("{} of motion came too late to be sent", count_of(dropped_, "frame")));
}

}  // namespace rover
