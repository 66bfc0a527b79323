#pragma once

#include "common/live/link_reader.hpp"
#include "common/live/session.hpp"
#include "common/live/transport.hpp"
#include "common/live/will_keeper.hpp"
#include "exchange/send_machine.hpp"

namespace rover {

struct SenderOptions : SendMachine::Options {
  std::optional<Duration> gap{};
  bool echoes = false;
  std::string record{};
};

/// Is told what becomes of a sender's frames.
class SenderListener : public ExchangeListener {
 public:
  /// Something was refused, dropped or cut off by a timeout. The console has been told.
  virtual void not_done(std::string_view /*kind*/, std::string_view /*detail*/) {}

  /// The process is about to be suspended.
  virtual void suspending() {}
};

/// Runs a SendMachine: gives it the time, the signals and the link's news, and does what it says.
class Sender {
 public:
  Sender(Session& session, Transport& transport, SenderListener& listener, const Catalog& catalog,
         const SenderOptions& options, FrameSource& source, SendMachine::Expect expect);

  /// Sends until the source is exhausted. If there is a `job`, that runs first. It may give the
  /// source one frame at a time, and call run_until() for each.
  void run(const std::function<void()>& job = [] {});

  /// Returns false if the sender was cut short first.
  bool run_until(const std::function<bool()>& is_done);

  bool awaits_reply() const { return exchange_.question() != nullptr; }
  const Exchange& exchange() const { return exchange_; }
  Motions& motions() { return machine_.motions(); }

 private:
  using Kind = SendEvent::Kind;

  void converse(const std::function<bool()>& is_done);
  void report_unsent();
  void serve(const send_action::Wait& wait);
  void serve_link(const Poller& poller, Instant polled_at);
  void pass_on_signals();
  void update_will();
  void step(const SendEvent& event, Instant now = Clock::now());

  void perform(const send_action::OpenLink& open) {
    transport_.open_for(open.calls_back, open.is_for_stop);
  }
  void perform(const send_action::ListenForCallBack& listen) {
    transport_.listen_for_call_back(listen.port);
  }
  void perform(const send_action::Withdraw& /*action*/) { transport_.withdraw(); }
  void perform(const send_action::DiscardOutput& /*action*/) { transport_.abandon(); }
  void perform(const send_action::CheckStop& /*action*/) {
    check_stop_was_taken(*transport_.link());
  }
  void perform(const send_action::Wait& wait) { wait_ = wait; }
  void perform(const send_action::SayWaitingForPeer& /*action*/);
  void perform(const send_action::SayNothingWasSent& /*action*/);
  void perform(const send_action::Send& send);
  void perform(const send_action::StopMotion& stop);
  void perform(const send_action::Suspend& /*action*/);
  void perform(const send_action::CloseLink& /*action*/);
  void perform(const send_action::Report& report);

  Session& session_;
  Transport& transport_;
  Console& console_;
  const Catalog& catalog_;
  FrameSource& source_;
  bool leaves_will_;
  bool echoes_;
  Recorder recorder_;
  SenderListener& listener_;
  Exchange exchange_;
  SendMachine machine_;
  LinkReader reader_;
  std::optional<send_action::Wait> wait_;
  int signals_passed_on_ = 0;
  WillKeeper will_{catalog_};
};

}  // namespace rover
