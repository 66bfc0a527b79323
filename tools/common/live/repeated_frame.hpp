#pragma once

#include "exchange/frame_source.hpp"

namespace rover {

/// One frame, so many times. It is made anew each time, so that its time and id are fresh.
class RepeatedFrame final : public FrameSource {
 public:
  /// `make` gives nothing if the frame is refused.
  RepeatedFrame(std::function<std::optional<Outgoing>()> make, std::uint64_t times)
      : make_(std::move(make)), frame_(make_()), left_(frame_ ? times : 0) {}

  const Outgoing* peek() override { return left_ != 0 && frame_ ? &*frame_ : nullptr; }

  Outgoing take() override {
    --left_;
    if (std::exchange(is_repeat_, true)) {
      if (auto fresh = make_()) frame_ = std::move(fresh);
    }
    return frame_.value_or(Outgoing{});
  }

  bool is_exhausted() override { return left_ == 0; }

  void close() override {
    never_sent_ = never_sent_ || (left_ != 0 && !is_repeat_);
    left_ = 0;
  }

  std::size_t left_over() const override { return never_sent_ ? 1 : 0; }

 private:
  std::function<std::optional<Outgoing>()> make_;
  std::optional<Outgoing> frame_;
  std::uint64_t left_;
  bool is_repeat_ = false;
  bool never_sent_ = false;
};

}  // namespace rover
