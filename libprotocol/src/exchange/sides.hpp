#pragma once

#include "framing/request_tracker.hpp"
#include "protocols/catalog.hpp"

namespace rover {

/// Chooses the messages that each direction of a link or capture is read as.
class Sides {
 public:
  /// `name` and `reply` are -p and -r, and may be empty. Throws UsageError.
  Sides(const Catalog& catalog, std::string name, std::string reply);

  /// `is_two_way` says that requests have been seen, so that `rx` bytes are the device's.
  const MessageSet& of(Direction direction, bool is_two_way);

  /// -r, or else the reply that all the messages of -p have; empty if there is none.
  const std::string& reply() const { return reply_; }

  /// Whether anything is known of what the device sends: a reply, or its whole protocol.
  bool knows_device() const;

  /// A tracker for one link or capture. Give it the `tx` bytes, and read `rx` bytes in its
  /// contexts.
  RequestTracker make_tracker();

 private:
  const MessageSet& make(Direction direction, bool is_two_way) const;

  const Catalog& catalog_;
  std::string name_;
  std::string reply_;
  bool reply_is_chosen_;
  bool replies_differ_ = false;
  std::array<const MessageSet*, 4> selections_{};  ///< by direction, then `rx` of two ways
};

}  // namespace rover
