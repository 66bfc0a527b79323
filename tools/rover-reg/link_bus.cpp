#include "rover-reg/link_bus.hpp"

#include <random>

namespace rover {

LinkBus::LinkBus(Console& console, const Catalog& catalog, const RegOptions& options)
    : console_(console),
      catalog_(catalog),
      options_(options),
      session_(console),
      transport_(options.endpoint, options.link),
      sender_(session_, transport_, *this, catalog, options.sender, *this,
              [this](const Outgoing&) { return expectation_; }) {}

void LinkBus::run(const std::function<void()>& job) {
  sender_.run([&] {
    try {
      job();
      if (options_.sender.duration && sender_.motions().is_moving()) wait_until(never);
    } catch (const JobFailure& failure) {
      console_.raise(failure.status);
      console_.error(failure.what());
      is_unfinished_ = true;
    } catch (const CutShort&) {
      is_unfinished_ = true;
    }
    view_ = nullptr;
    close();
  });
}

void LinkBus::run_until(const std::function<bool()>& is_done) {
  if (!sender_.run_until([&] { return is_closed_ || is_done(); }) || is_closed_) throw CutShort{};
}

void LinkBus::wait_until(Instant time) {
  wake_at_ = time;
  run_until([&] { return Clock::now() >= time; });
  wake_at_ = never;
}

/// A long reply takes most of a second on a meter's slow line.
Duration LinkBus::wait_for(const RegisterRequest& request) const {
  constexpr std::size_t usual_overhead = 12;
  const Transfer& first = request.transfers[0];
  const RegisterMap& map = *catalog_.protocol_of(request.message->name())->schema.registers;
  const std::size_t data =
      request.is_write ? 0 : first.count * map.spaces[first.space].address_size;
  const std::size_t bytes = request.transfers.size() * (usual_overhead + data);
  return options_.wait + transport_.line().settings.time_of(bytes);
}

void LinkBus::wait_for_free_line() {
  wake_at_ = Clock::now() + std::chrono::milliseconds(100);
  run_until([this] {
    return Clock::now() >= wake_at_ || !sender_.exchange().has_reply_due(Clock::now());
  });
  wake_at_ = never;
}

/// If two tools ask at once, neither knows which reply is its own. So while another tool is busy, a
/// request leaves it a pause to get in, and lets it finish. The pause is random, or the two would
/// stay in step.
void LinkBus::wait_for_turn() {
  if (Clock::now() >= sender_.exchange().overheard_at() + std::chrono::seconds(1)) return;
  std::random_device random;
  const std::chrono::microseconds pause(std::uniform_int_distribution(1000, 20000)(random));
  wait_for_free_line();
  wait_until(Clock::now() + pause);
  wait_for_free_line();
}

BusReplies LinkBus::ask(const RegisterRequest& request, Silence silence) {
  wait_for_turn();
  const MessageInfo& info = request.message->info();
  expectation_.reset();
  if (!info.reply.empty() && !request.is_to_all) {
    expectation_ = {.replies = &reply_selection(catalog_, info.reply),
                    .wait = wait_for(request),
                    .count = request.transfers.size(),
                    .is_optional = silence == Silence::is_expected,
                    .is_never_a_copy = !request.is_write};
  }
  is_writing_ = request.is_write;
  replies_ = {.waited = options_.wait};
  next_ = {.bytes = request.frame,
           .message = request.message,
           .read_at = Clock::now(),
           .needs_number = !info.conversation.counters.empty()};
  run_until([this] { return !next_ && !(expectation_ && sender_.awaits_reply()); });
  is_writing_ = false;
  return std::move(replies_);
}

std::optional<SerialSettings> LinkBus::settings() const {
  return transport_.link() != nullptr ? transport_.link()->serial_settings() : std::nullopt;
}

void LinkBus::watch(Poller& poller) {
  poller.wake_at(wake_at_);
  if (view_ == nullptr) return;
  view_->draw(Clock::now());
  view_->watch(poller);
  poller.wake_at(view_->deadline());
}

void LinkBus::service(const Poller& poller) {
  if (view_ == nullptr) return;
  view_->read_keys(poller);
  if (view_->wants_to_quit()) close();
}

void LinkBus::close() {
  is_closed_ = true;
  next_.reset();
  wake_at_ = never;
}

void LinkBus::frame(const Frame& frame, const Place& place) {
  const std::string_view doubt = place.doubt != nullptr ? place.doubt : frame.doubt;
  replies_.frames.push_back(
      {frame.message, {frame.bytes.begin(), frame.bytes.end()}, false, std::string(doubt)});
}

void LinkBus::failed(const Question& question, const Place& /*place*/) {
  if (question.expectation().is_printed && !replies_.frames.empty())
    replies_.frames.back().is_refusal = true;
}

// A write that went on afterwards could start the motion again that has just been stopped.
void LinkBus::suspending() {
  if (is_writing_) close();
  if (view_ != nullptr) view_->leave_screen();
}

}  // namespace rover
