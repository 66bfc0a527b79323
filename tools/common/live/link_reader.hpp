#pragma once

#include "common/live/link_options.hpp"
#include "common/live/recorder.hpp"
#include "exchange/send_machine.hpp"

namespace rover {

/// Gives what a sender's link brings to a recording, the sender's machine and its Exchange.
class LinkReader final : public ConsoleReceiver {
 public:
  LinkReader(Console& console, Recorder& recorder, SendMachine& machine, Exchange& exchange)
      : ConsoleReceiver(console), recorder_(recorder), machine_(machine), exchange_(exchange) {}

  void on_chunk(const Chunk& chunk) override {
    recorder_.add(chunk, Direction::rx);
    machine_.motions().hear(chunk.bytes);
    exchange_.feed(chunk, Clock::now());
  }

  void on_sent(const Chunk& chunk) override {
    recorder_.add(chunk, Direction::tx);
    machine_.overhear(chunk.bytes);
    exchange_.overhear(chunk.bytes, Clock::now());
  }

  void on_earlier(const Chunk& chunk, bool was_sent) override {
    const std::chrono::microseconds age(std::max<std::int64_t>(0, unix_time_us() - chunk.time_us));
    const Instant then = Clock::now() - age;
    was_sent ? exchange_.overhear(chunk.bytes, then) : exchange_.feed(chunk, then);
  }

  void on_end(std::string_view peer) override { exchange_.end(peer); }

 private:
  Recorder& recorder_;
  SendMachine& machine_;
  Exchange& exchange_;
};

}  // namespace rover
