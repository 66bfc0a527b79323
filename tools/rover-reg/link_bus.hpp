#pragma once

#include "common/live/sender.hpp"
#include "common/watch/watch_view.hpp"
#include "rover-reg/bus.hpp"
#include "rover-reg/options.hpp"

namespace rover {

/// The Bus on a real link. Its requests go through a Sender, and so have rover-send's stops,
/// shared port and recording.
class LinkBus final : public Bus, private FrameSource, private SenderListener {
 public:
  /// Opens the link. Throws IoError.
  LinkBus(Console& console, const Catalog& catalog, const RegOptions& options);

  /// Runs the job, and reports a JobFailure. If the job does not get to its end, what it has set
  /// moving is stopped.
  void run(const std::function<void()>& job);

  /// Keeps a view drawn while it waits; null for none.
  void show(WatchView* view) { view_ = view; }

  /// Throws CutShort.
  void wait_until(Instant time);

  BusReplies ask(const RegisterRequest& request, Silence silence) override;
  bool has_echoed() const override { return sender_.exchange().has_dropped_echo(); }
  bool is_shared() const override {
    return transport_.link() != nullptr && transport_.link()->takes_will();
  }
  std::optional<SerialSettings> settings() const override;
  bool retune(const SerialSettings& settings) override { return transport_.retune(settings); }
  void learn(Node node, const Register& one, const Bytes& bytes) override {
    sender_.motions().revise_registers().learn(node, one, bytes);
  }
  void learn_move(Node from, Node to) override {
    sender_.motions().revise_registers().move(from, to);
  }

 private:
  void run_until(const std::function<bool()>& is_done);
  void wait_for_free_line();
  void wait_for_turn();
  Duration wait_for(const RegisterRequest& request) const;

  const Outgoing* peek() override { return next_ ? &*next_ : nullptr; }
  Outgoing take() override { return std::exchange(next_, std::nullopt).value_or(Outgoing{}); }
  bool is_exhausted() override { return is_closed_; }
  bool was_refused() const override { return is_unfinished_; }
  void drop_late() override { close(); }
  void watch(Poller& poller) override;
  void service(const Poller& poller) override;
  void close() override;

  void frame(const Frame& frame, const Place& place) override;
  void fault(const Fault& fault) override { console_.note(where(fault.place) + fault.what); }
  void skipped(ByteView /*bytes*/) override { replies_.had_damage = true; }
  void failed(const Question& question, const Place& place) override;
  void suspending() override;

  Console& console_;
  const Catalog& catalog_;
  const RegOptions& options_;
  Session session_;
  Transport transport_;
  Sender sender_;
  WatchView* view_ = nullptr;

  std::optional<Outgoing> next_;
  std::optional<Expectation> expectation_;  ///< of that
  BusReplies replies_;
  Instant wake_at_ = never;
  bool is_writing_ = false;
  bool is_closed_ = false;
  bool is_unfinished_ = false;
};

}  // namespace rover
