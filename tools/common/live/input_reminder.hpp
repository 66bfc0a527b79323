#pragma once

#include "common/cli/console.hpp"

namespace rover {

/// Says that a sender is waiting for its first input, which in a script looks like a hang.
class InputReminder {
 public:
  /// `advice` is empty, or begins with "; ".
  explicit InputReminder(std::string advice = "") : advice_(std::move(advice)) {}

  void cancel() { due_at_ = never; }
  Instant deadline() const { return due_at_; }

  void tick(Console& console) {
    if (Clock::now() < due_at_) return;
    cancel();
    console.note("waiting for standard input" + advice_);
  }

 private:
  std::string advice_;
  Instant due_at_ = Clock::now() + std::chrono::seconds(1);
};

}  // namespace rover
