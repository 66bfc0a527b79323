#pragma once

#include <deque>

#include "link/link.hpp"

namespace rover {

/// Messages that wait for room on a link. Each goes out whole and in order.
class SendQueue {
 public:
  /// Sends at once what it can, and keeps the rest.
  void send(Link& link, ByteView message);

  /// Returns whether anything went out. A message that was cut by a disconnection is dropped, so
  /// that the next connection begins with a whole one.
  bool flush(Link& link);

  /// Drops the messages of which nothing has gone out yet.
  void drop_unbegun();

  /// Returns how many bytes were dropped.
  std::size_t clear();

  bool empty() const { return messages_.empty(); }
  std::size_t bytes() const { return bytes_; }

 private:
  std::deque<Bytes> messages_;
  std::size_t bytes_ = 0;
  bool first_is_begun_ = false;
};

}  // namespace rover
