#pragma once

#include "protocols/catalog.hpp"

namespace rover {

/// Chooses the messages that each direction of a link or capture is read as.
class Sides {
 public:
  /// `name` and `reply` are -p and -r, and may be empty. Throws UsageError.
  Sides(const Catalog& catalog, std::string name, std::string reply);

  /// `is_two_way` says that requests have been seen, so that `rx` bytes are the device's.
  const Selection& of(Direction direction, bool is_two_way);

  /// -r, or else the reply that all the messages of -p have; empty if there is none.
  const std::string& reply() const { return reply_; }

  /// Whether anything is known of what the device sends: a reply, or its whole protocol.
  bool knows_device() const;

  /// Takes `tx` bytes as they come, ahead of any framer, which may hold a request for longer than
  /// its reply takes. If they end a request that has another reply than the last one, it calls
  /// `before_change`, and that reply is then preferred among the messages that fit `rx` bytes.
  void follow_requests(ByteView bytes, const std::function<void()>& before_change);

  /// Some `rx` bytes have come.
  void follow_reply() { is_unanswered_ = false; }

 private:
  const Selection& make(Direction direction, bool is_two_way) const;

  const Catalog& catalog_;
  std::string name_;
  std::string reply_;
  bool reply_is_chosen_;
  bool replies_differ_ = false;
  std::array<const Selection*, 4> selections_{};  ///< by direction, then `rx` of two ways
  std::string awaited_;
  std::string last_reply_;  ///< of the last request that was understood
  bool is_unanswered_ = false;
  bool is_unsure_ = false;
  Bytes request_;
  std::vector<Frame> frames_;
};

}  // namespace rover
