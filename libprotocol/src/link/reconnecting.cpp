#include "link/reconnecting.hpp"

#include <utility>

#include "link/lookup.hpp"

namespace rover {
namespace {

class Reconnecting final : public Link {
 public:
  Reconnecting(Endpoint endpoint, std::function<std::unique_ptr<Link>()> open)
      : endpoint_(std::move(endpoint)), open_(std::move(open)) {
    try_to_open();
  }

  std::string name() const override { return link_ ? link_->name() : endpoint_.text; }
  Medium medium() const override { return medium_of(endpoint_); }
  std::uint16_t local_port() const override { return link_ ? link_->local_port() : 0; }
  std::optional<SerialSettings> serial_settings() const override {
    return link_ ? link_->serial_settings() : std::nullopt;
  }
  bool retune(const SerialSettings& settings) override { return link_ && link_->retune(settings); }
  bool is_open() const override { return link_ && link_->is_open(); }
  bool has_peer() const override { return link_ && link_->has_peer(); }
  std::size_t unsent() override { return link_ ? link_->unsent() : 0; }
  bool counts_unsent() const override { return link_ && link_->counts_unsent(); }
  bool takes_will() const override { return link_ && link_->takes_will(); }
  void leave_will(const LastWill& will) override {
    if (link_) link_->leave_will(will);
  }
  void revoke_will() override {
    if (link_) link_->revoke_will();
  }
  bool owes_stops() const override { return link_ && link_->owes_stops(); }
  std::uint64_t losses() const override { return losses_; }
  bool take_refusal() override { return link_ && link_->take_refusal(); }
  std::size_t joiners() const override { return link_ ? link_->joiners() : 0; }

  void watch(Poller& poller, Interest interest) override {
    if (link_) return link_->watch(poller, interest);
    if (opening_) return opening_->watch(poller);
    poller.wake_at(just_dropped_ ? Instant{} : next_try_);
  }

  void service(const Poller& poller, Receiver& receiver) override {
    if (link_) {
      try {
        link_->service(poller, receiver);
      } catch (const LinkDown& error) {
        drop(error);
      }
    } else if (Clock::now() >= next_try_) {
      try_to_open();
    }
    announce(receiver);
  }

  std::optional<std::size_t> send(ByteView bytes) override {
    try {
      if (!link_) return std::nullopt;
      const auto sent = link_->send(bytes);
      has_sent_ = has_sent_ || sent;
      is_backed_up_ = has_sent_ && sent != bytes.size();
      return sent;
    } catch (const LinkDown& error) {
      drop(error);
    }
    return std::nullopt;
  }

  void discard_input() override {
    if (link_) link_->discard_input();
  }
  void discard_output() override {
    if (link_) link_->discard_output();
  }
  void report(Receiver& receiver) override {
    if (link_) link_->report(receiver);
  }

 private:
  void try_to_open() {
    if (!opening_) opening_.emplace(endpoint_, open_);
    if (!opening_->is_done()) return;
    const bool is_first_try = std::exchange(is_first_try_, false);
    try {
      link_ = std::exchange(opening_, std::nullopt)->take();
    } catch (const LinkDown& error) {
      drop(error);
    } catch (const IoError& error) {
      // At the start only absence is worth waiting for: a port in use needs its user's attention.
      // Later, a device that has just appeared may be busy or forbidden until udev is done with it.
      if (is_first_try) throw;
      drop(error);
    }
  }

  // Closing at once lets an adapter come back under the same name.
  void drop(const IoError& error) {
    is_backed_up_ = is_backed_up_ || unsent() != 0;
    link_.reset();
    ++losses_;
    next_try_ = Clock::now() + retry_interval;
    just_dropped_ = reason_ != error.what();
    reason_ = error.what();
  }

  void announce(Receiver& receiver) {
    if (std::exchange(just_dropped_, false)) {
      receiver.on_end("");
      receiver.on_notice(Receiver::Severity::note, reason_ + "; waiting for it");
      if (std::exchange(has_sent_, false)) {
        receiver.on_notice(
            is_backed_up_ ? Receiver::Severity::data_lost : Receiver::Severity::warning,
            endpoint_.text + (is_backed_up_ ? ": what was still on its way is lost"
                                            : ": what was sent last may not have arrived"));
      }
      is_backed_up_ = false;
    } else if (is_open() && !reason_.empty()) {
      reason_.clear();
      receiver.on_notice(Receiver::Severity::note, endpoint_.text + ": connected");
    }
  }

  Endpoint endpoint_;
  std::function<std::unique_ptr<Link>()> open_;
  std::optional<Lookup<std::unique_ptr<Link>>> opening_;
  std::unique_ptr<Link> link_;
  Instant next_try_;
  std::string reason_;
  std::uint64_t losses_ = 0;
  bool is_first_try_ = true;
  bool just_dropped_ = false;
  bool has_sent_ = false;
  bool is_backed_up_ = false;
};

}  // namespace

std::unique_ptr<Link> reconnecting(const Endpoint& endpoint,
                                   std::function<std::unique_ptr<Link>()> open) {
  return std::make_unique<Reconnecting>(endpoint, std::move(open));
}

}  // namespace rover
