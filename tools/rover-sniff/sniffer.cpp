#include "rover-sniff/sniffer.hpp"

#include <list>

#include "common/live/recorder.hpp"
#include "common/live/session.hpp"
#include "common/watch/watch_view.hpp"
#include "framing/time_order.hpp"
#include "rover-sniff/sent_frames.hpp"
#include "rover-sniff/side.hpp"
#include "rover-sniff/tap_guard.hpp"

namespace rover {
namespace {

constexpr std::size_t most_unprinted = std::size_t{3} << 20;
constexpr Duration quiet_program = std::chrono::seconds(10);
constexpr Duration last_delivery = std::chrono::seconds(1);

class Sniffer {
 public:
  Sniffer(const SniffOptions& options, const Catalog& catalog, Sides& readings,
          RecordPrinter& printer)
      : options_(options),
        catalog_(catalog),
        readings_(readings),
        requests_(readings.make_tracker()),
        printer_(printer),
        console_(printer.console()),
        recorder_(options.record),
        session_(console_),
        order_(printer),
        sent_frames_(catalog, options, order_) {
    options.to ? open_both_sides() : open_one_side();
  }

  void run() {
    try {
      listen();
      deliver_the_rest(sides_.front());
    } catch (...) {
      stop_motion(true);
      throw;
    }
    // Before what is due to the program, which may have hung and read no more.
    stop_motion();
    send_owed_stops(sides_.back());
    if (sides_.size() > 1) deliver_the_rest(sides_.back());
    finish_decoding();
    for (Side& side : sides_) side.link->report(side);
    console_.out.write_some();
    printer_.heard_only_junk();
    printer_.report_summary(summary());
  }

 private:
  Side& add_side(const Endpoint& endpoint, Role role, Direction direction, bool is_decoded,
                 bool takes_joiners) {
    LinkOptions link = options_.link;
    link.takes_joiners = takes_joiners;
    const MessageSet* selection =
        is_decoded ? &readings_.of(direction, options_.to.has_value()) : nullptr;
    Side& side = sides_.emplace_back(open_link(endpoint, role, link), direction, selection,
                                     direction == Direction::rx ? &requests_ : nullptr, order_,
                                     console_, options_);
    holds_frames_ = holds_frames_ || (is_decoded && selection->marking() != Marking::checksum &&
                                      side.link->medium() == Medium::serial);
    side.when_heard = [this, &side, direction](const Chunk& chunk) {
      if (options_.watch) announce();
      for (TapGuard& guard : guards_)
        guard.is_program(side) ? guard.follow(chunk) : guard.hear(chunk);
      direction == Direction::tx ? follow_request(chunk) : recorder_.add(chunk, direction);
    };
    side.when_sent = [this, &side](const Chunk& chunk) {
      for (TapGuard& guard : guards_) {
        if (!guard.is_program(side)) guard.overhear(chunk);
      }
      follow_request(chunk);
      sent_frames_.show(chunk);
    };
    return side;
  }

  void open_one_side() {
    add_side(options_.endpoint, Role::listen, Direction::rx, !options_.protocol.name.empty(), true);
  }

  void open_both_sides() {
    const std::string& name = options_.protocol.name;
    Side& near = add_side(options_.endpoint, Role::listen, Direction::tx, !name.empty(), false);
    // A port hands frames over in pieces, between which a joiner's must not go.
    const bool forwards_whole_frames =
        options_.endpoint.is_network() || options_.endpoint.kind == Endpoint::Kind::pty;
    Side& far = add_side(*options_.to, Role::dial, Direction::rx, readings_.knows_device(),
                         forwards_whole_frames);
    near.relay.emplace(console_, near.link->medium(), *far.link, near.selection, near.framing.gap);
    far.relay.emplace(console_, far.link->medium(), *near.link, far.selection, far.framing.gap);
    printer_.drop_beyond(most_unprinted);
    if (!TapGuard::is_needed(catalog_, options_)) return;
    guards_.emplace_back(console_, catalog_, options_, near, far, *options_.to);
    if (TapGuard::is_needed_backwards(catalog_, options_))
      guards_.emplace_back(console_, catalog_, options_, far, near, options_.endpoint);
  }

  void stop_motion(bool is_quiet = false) {
    for (TapGuard& guard : guards_) guard.stop(is_quiet);
  }

  void follow_request(const Chunk& chunk) {
    last_command_ = Clock::now();
    recorder_.add(chunk, Direction::tx);
    if (holds_frames_) order_.begin_sorting();
    requests_.follow_sent(chunk.peer, chunk.bytes);
  }

  void listen() {
    try {
      while (!is_done()) run_round();
      if (set_up_at_ && !options_.watch) announce();
    } catch (const LinkDown& error) {
      close_view();
      finish_decoding();
      // The last frame may only show itself whole when the link ends.
      if (!printer_.is_done()) console_.report(Status::failed, error.what());
    } catch (const IoError& error) {
      close_view();
      console_.report(Status::failed, error.what());
    }
    finish_decoding();
    close_view();
  }

  Side& other(const Side& side) {
    return &side == &sides_.front() ? sides_.back() : sides_.front();
  }

  Instant end_time() const {
    Instant last_heard = started_;
    for (const Side& side : sides_) last_heard = std::max(last_heard, side.last_heard);
    const bool is_listening = !has_announced_ || sides_.front().is_read || sides_.back().is_read;
    return std::min(options_.duration ? started_ + *options_.duration : never,
                    options_.idle && is_listening ? last_heard + *options_.idle : never);
  }

  bool is_done() const {
    return printer_.is_done() || last_poll_ >= session_.stop_at() || last_poll_ >= end_time() ||
           (view_ && view_->wants_to_quit());
  }

  void handle_signals() {
    const Instant now = Clock::now();
    // Our program may have had the same signal, and may be about to send its STOP.
    const bool has_program = options_.to || sides_.front().link->joiners() != 0;
    const bool carries_commands =
        has_program && last_command_ && now - *last_command_ < quiet_program;
    session_.grant_grace(carries_commands ? signal_grace : Duration{});
    if (session_.is_time_to_suspend()) {
      if (view_) view_->leave_screen();
      stop_motion();
      session_.suspend();
    }
    if (session_.take_resumed()) resume();
  }

  void resume() {
    for (Side& side : sides_) side.has_backlog = true;
    // timeout(1) and systemd send SIGCONT after the signal that ends us.
    if (guards_.empty() || session_.stop_at() != never) return;
    sides_.front().drops_backlog = true;
    sides_.back().drops_backlog = guards_.size() > 1;
    stop_motion();  // in case the suspension gave no warning
  }

  bool is_set_up() const {
    return std::ranges::all_of(sides_, [](const Side& side) { return side.link->is_open(); });
  }

  /// What a script sends once we say that we listen must not look as if it began before we did.
  Instant announce_at() const {
    constexpr Duration longest_delay = std::chrono::milliseconds(100);
    if (has_announced_ || !set_up_at_) return never;
    return std::min(std::max(sides_.front().unseen_until(), sides_.back().unseen_until()),
                    *set_up_at_ + longest_delay);
  }

  void announce() {
    if (has_announced_ || !is_set_up()) return;
    has_announced_ = true;
    console_.report(Status::success, "listening on " + sides_.front().link->name());
    if (options_.watch)
      printer_.replace_format(view_.emplace(console_, sides_.front().link->name(),
                                            printer_.options(),
                                            [this] { return printer_.summary(); }));
  }

  void close_view() {
    printer_.restore_format();
    view_.reset();
  }

  bool may_read(const Side& side) {
    const auto holds_it = [&](const TapGuard& guard) {
      return guard.is_program(side) && guard.holds_program();
    };
    if (std::ranges::any_of(guards_, holds_it)) return false;
    if (side.relay) return (set_up_at_ || options_.link.reconnect) && !side.relay->is_full();
    // A slow reader of our output must not make a joiner deaf.
    const bool has_joiners = side.link->joiners() != 0;
    printer_.drop_beyond(has_joiners ? most_unprinted : SIZE_MAX);
    if (has_joiners || console_.out.backlog() <= most_unprinted) return true;
    if (side.link->medium() == Medium::serial && !std::exchange(has_paused_, true)) {
      console_.note(
          "the output is not being read, so the link is not either; a real port may lose bytes");
    }
    return false;
  }

  void run_round() {
    if (!set_up_at_ && !sides_.front().has_backlog && is_set_up()) set_up_at_ = Clock::now();
    if (Clock::now() >= announce_at()) announce();
    if (view_) view_->draw(Clock::now());
    const Instant next_release = release_in_order();
    Poller& poller = session_.begin();
    for (Side& side : sides_)
      side.watch(poller, {may_read(side), side.relay && other(side).relay->is_full()});
    poller.wake_at(std::min({end_time(), announce_at(), next_release, session_.stop_at(),
                             view_ ? view_->deadline() : never}));
    if (view_) view_->watch(poller);
    for (const TapGuard& guard : guards_) poller.wake_at(guard.deadline());
    // Silence counts up to here: whatever came earlier, this poll finds.
    last_poll_ = Clock::now();
    session_.wait();
    if (view_) view_->read_keys(poller);
    handle_signals();
    for (Side& side : sides_) serve(side, poller);
    for (Side& side : sides_) side.end_round(last_poll_);
    release_in_order();
    for (TapGuard& guard : guards_) guard.tick(last_poll_);
  }

  void serve(Side& side, const Poller& poller) {
    try {
      side.link->service(poller, side);
    } catch (const LinkDown&) {
      for (TapGuard& guard : guards_) {
        if (!guard.is_program(side)) guard.lose_device();
      }
      throw;
    }
  }

  /// Prints the frames that no framer can still hold an earlier one than, and returns when the
  /// next will be such.
  Instant release_in_order() {
    if (!order_.earliest()) return never;
    Duration hold{};
    for (const Side& side : sides_) {
      if (side.decoder.deadline() != never)
        hold = std::max(hold, longest_hold + 2 * side.framing.gap);
    }
    if (hold == Duration::zero()) order_.release();
    const std::int64_t released_us = unix_time_us() - hold / std::chrono::microseconds(1);
    order_.release(released_us);
    const std::optional<std::int64_t> next_us = order_.earliest();
    return next_us ? Clock::now() + std::chrono::microseconds(*next_us - released_us) : never;
  }

  void finish_decoding() {
    for (Side& side : sides_) side.decoder.finish();
    order_.release();
  }

  /// A joiner may have been killed just before our own end.
  void send_owed_stops(Side& side) {
    constexpr Duration limit = std::chrono::seconds(10);
    const Instant give_up_at = Clock::now() + limit;
    try {
      for (bool may_owe = side.link->joiners() != 0 || side.link->owes_stops();
           may_owe && Clock::now() < give_up_at; may_owe = side.link->owes_stops()) {
        serve_briefly(side);
      }
    } catch (const IoError& error) {
      if (side.link->owes_stops()) console_.report(Status::failed, error.what());
    }
    if (side.link->owes_stops())
      console_.report(Status::failed, "the motion of a tool that was killed could NOT be stopped");
  }

  /// For sending only.
  static void serve_briefly(Side& side) {
    Poller poller;
    side.link->watch(poller, {.read = false});
    poller.wake_at(Clock::now() + drain_poll);
    poller.wait();
    side.link->service(poller, side);
  }

  /// Bytes that were printed as forwarded must not vanish with the tool.
  void deliver_the_rest(Side& side) {
    const Instant give_up_at = Clock::now() + last_delivery;
    if (!side.relay) return;
    Link& to = *other(side).link;
    try {
      for (side.relay->advance(never);
           side.relay->waiting() + to.unsent() != 0 && Clock::now() < give_up_at;
           side.relay->advance(never)) {
        serve_briefly(other(side));
      }
    } catch (const IoError& error) {
      console_.report(Status::failed, error.what());
    }
    if (const std::size_t left = side.relay->waiting() + to.unsent(); left != 0) {
      console_.report(Status::failed,
                      fmt::format("{}: {} did not get through", to.name(), count_of(left, "byte")));
      to.discard_output();
    }
  }

  std::string summary() const {
    std::uint64_t dropped = 0;
    for (const Side& side : sides_) dropped += side.relay ? side.relay->dropped() : 0;
    return printer_.summary() +
           (dropped == 0 ? "" : fmt::format(", {} not forwarded", count_of(dropped, "byte")));
  }

  const SniffOptions& options_;
  const Catalog& catalog_;
  Sides& readings_;
  RequestTracker requests_;
  RecordPrinter& printer_;
  Console& console_;
  Recorder recorder_;
  Session session_;
  TimeOrder order_;
  SentFrames sent_frames_;
  std::list<Side> sides_;  ///< the device's is the last
  std::list<TapGuard> guards_;
  std::optional<WatchView> view_;
  Instant started_ = Clock::now();
  Instant last_poll_ = started_ - Duration(1);
  std::optional<Instant> set_up_at_;
  std::optional<Instant> last_command_;
  bool holds_frames_ = false;  ///< a side's frames may wait for a silence
  bool has_announced_ = false;
  bool has_paused_ = false;
};

}  // namespace

void sniff(const SniffOptions& options, const Catalog& catalog, Sides& sides,
           RecordPrinter& printer) {
  Sniffer(options, catalog, sides, printer).run();
}

}  // namespace rover
