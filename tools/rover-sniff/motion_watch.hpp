#pragma once

#include "exchange/motions.hpp"
#include "framing/link_decoder.hpp"

namespace rover {

/// Follows what the commands that --to forwards set moving. It frames them itself, since what is
/// printed may be one message of many, or may have ended at --count.
class MotionWatch final : private FrameSink {
 public:
  /// Whether the protocol of a message or prefix has anything to stop.
  static bool is_needed(const Catalog& catalog, const std::string& name) {
    const Protocol* protocol = catalog.protocol_of(name);
    return protocol != nullptr && std::ranges::any_of(protocol->messages, [](const auto& message) {
             return !message->info().conversation.stop.empty();
           });
  }

  MotionWatch(const Catalog& catalog, const std::string& name, LinkDecoder::Options options)
      : motions_(catalog, {.now_ms = unix_time_ms}),
        decoder_(&catalog.selection(name, {Direction::tx, false, Marking::constants}), *this, {},
                 options) {}

  LinkDecoder& decoder() { return decoder_; }

  /// With all that has been forwarded so far.
  Motions& motions() {
    decoder_.finish();
    return motions_;
  }

 private:
  void frame(const Frame& frame, const Place& place) override {
    // Doubted motion is worth a stop, but a doubted stop may be none.
    if (place.doubt == nullptr || motions_.effect_of(frame.message, frame.bytes) != Effect::stop)
      motions_.note(*frame.message, frame.bytes);
  }
  void fault(const Fault& /*fault*/) override {}

  Motions motions_;
  LinkDecoder decoder_;
};

}  // namespace rover
