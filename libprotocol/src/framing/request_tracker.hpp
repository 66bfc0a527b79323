#pragma once

#include <map>

#include "framing/message_set.hpp"

namespace rover {

/// Keeps the ReplyContext of each peer of a link or a capture.
///
/// A peer that was sent requests answers those. Any other peer answers the latest request, because
/// the two directions may name different peers: `rover-sniff --to` records the program's address
/// with a request, and the device's address with its reply.
class RequestTracker {
 public:
  /// Knows only the requests that it is told of with ask().
  RequestTracker() = default;
  /// Also finds `requests` in what is sent. It `keeps_frames` if a reply's checksum needs them.
  RequestTracker(const MessageSet& requests, bool keeps_frames)
      : requests_(&requests), keeps_frames_(keeps_frames) {}

  /// Takes `tx` bytes as they come, ahead of any framer, which may hold a request for longer than
  /// its reply takes. Returns false if this tracker does not look at them.
  bool follow_sent(std::string_view peer, ByteView bytes);

  /// Takes a request that was found elsewhere. `peer` may be empty.
  void ask(std::string_view peer, const ReplyContext& context);

  /// Bytes have come from `peer`. Returns the context to read them in.
  const ReplyContext& hear(std::string_view peer);

  /// The same context, with nothing heard.
  const ReplyContext& context_of(std::string_view peer) const;

 private:
  struct PeerState {
    ReplyContext context;
    std::string_view last_reply;  ///< of the last request that was understood
    bool is_unanswered = false;
    Bytes unfinished;  ///< the start of a request
    bool was_sent_to = false;
    bool has_answered = false;  ///< so it is a device, and its requests are no other peer's
  };

  PeerState& own_state(std::string_view peer);
  PeerState* take_latest(std::string_view peer, const PeerState& own);
  void follow(const Frame* request, PeerState& state) const;

  const MessageSet* requests_ = nullptr;
  bool keeps_frames_ = false;
  std::map<std::string, PeerState, std::less<>> peers_;
  PeerState latest_;
  std::string latest_peer_;
  std::vector<Frame> frames_;
};

}  // namespace rover
