#include "rover-sniff/side.hpp"

namespace rover {

Side::Side(std::unique_ptr<Link> opened, Direction direction, const Selection* read_as,
           FrameSink& sink, Console& console, const SniffOptions& options)
    : ConsoleReceiver(console),
      link(std::move(opened)),
      selection(read_as),
      framing(
          link_framing(link->medium(), settings_in_force(link.get(), options.link), options.gap)),
      decoder(selection, sink, {link->name(), direction}, framing) {
  follow_link();
}

// A CH340 holds bytes back for longer than the gap. On a pseudo-terminal of our own, nobody can
// have begun before us.
void Side::follow_link() {
  if (!link->is_open()) {
    unseen_until_ = never;
  } else if (unseen_until_ == never) {
    const std::optional<SerialSettings> port = link->serial_settings();
    unseen_until_ = port ? Clock::now() + 2 * default_gap(*port) : Instant{};
  }
}

void Side::watch(Poller& poller, Interest interest) {
  is_read = interest.read;
  was_dropping_ = drops_backlog;
  link->watch(poller, interest);
  // A poll that does not wait tells the backlog from what comes after it.
  if ((has_backlog && (is_read || relay)) || (drops_backlog && is_read)) poller.wake_at(Instant{});
  if (is_read) poller.wake_at(std::min(decoder.deadline(), relay ? relay->deadline() : never));
}

void Side::end_round(Instant polled_at) {
  follow_link();
  if (was_dropping_ && is_read && !has_backlog && last_heard < polled_at) drops_backlog = false;
  has_backlog = !is_read && !relay;
  if (is_read) decoder.tick(polled_at);
  if (relay) relay->advance(is_read ? polled_at : Instant{});
}

void Side::on_chunk(const Chunk& read) {
  last_heard = Clock::now();
  Chunk chunk = read;
  if (last_heard < std::exchange(unseen_until_, Instant{})) chunk.onset = Onset::unseen;
  if (has_backlog && framing.medium == Medium::serial) chunk.onset = Onset::waiting;
  if (relay)  // first, so that decoding adds no delay
    drops_backlog ? relay->drop_stale(chunk.bytes.size()) : relay->forward(chunk.bytes, last_heard);
  when_heard(chunk);
  decoder.feed(chunk, last_heard);
}

}  // namespace rover
