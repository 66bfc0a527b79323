#include "rover-scan/link_line.hpp"

namespace rover {

LinkLine::LinkLine(Session& session, const Endpoint& endpoint, LinkOptions options,
                   const std::string& recording)
    : ConsoleReceiver(session.console()), session_(session), recorder_(recording) {
  options.restores_settings = true;
  link_ = open_link(endpoint, Role::dial, options);
  while (!link_->has_peer()) serve(never);
  const std::optional<SerialSettings> opened = link_->serial_settings();
  is_tunable_ = opened && link_->retune(*opened);
}

bool LinkLine::tune(const SerialSettings& settings) {
  if (!is_tunable_) return true;
  if (std::ranges::count(refused_, settings) != 0) return false;
  try {
    link_->retune(settings);
  } catch (const IoError&) {
    link_->retune(this->settings().value_or(settings));  // it throws again if the port has gone
    refused_.push_back(settings);
    return false;
  }
  heard_.clear();
  return true;
}

void LinkLine::send(ByteView frame) {
  queue_.send(*link_, frame);
  recorder_.add({frame, "", unix_time_us()}, Direction::tx);
  stall_.note_progress();
  while (!queue_.empty()) serve(never);
}

Bytes LinkLine::listen(Instant until) {
  // It looks once even if the time is over, since a busy machine may have held us up.
  do {
    serve(heard_.empty() ? until : Instant{});
  } while (heard_.empty() && Clock::now() < until);
  return std::exchange(heard_, {});
}

void LinkLine::serve(Instant until) {
  Poller& poller = session_.begin();
  poller.wake_at(until);
  link_->watch(poller, {.write = !queue_.empty()});
  stall_.check(*link_, queue_.bytes(), poller);
  session_.wait();
  if (session_.stop_requests() != 0) throw SearchEnded{};
  if (session_.take_suspend_request()) session_.suspend();
  link_->service(poller, *this);
  queue_.flush(*link_);
}

void LinkLine::on_chunk(const Chunk& chunk) {
  recorder_.add(chunk, Direction::rx);
  append(heard_, chunk.bytes);
}

}  // namespace rover
