#pragma once

#include <map>

#include "core/chunk.hpp"
#include "framing/burst_framer.hpp"
#include "framing/junk_watch.hpp"
#include "framing/request_tracker.hpp"

namespace rover {

/// Frames one direction of a link, live or recorded, by the rules of its medium.
class LinkDecoder {
 public:
  struct Options {
    Medium medium = Medium::serial;
    Duration gap = least_default_gap;
    bool eager = false;          ///< see BurstFramer
    bool is_gap_chosen = false;  ///< by the user, so it is not adapted to the line
    bool salvages = true;        ///< see BurstFramer
    Instant listening_since = never;
    /// The requests that these bytes answer, if they are seen elsewhere. It must outlive the
    /// decoder.
    RequestTracker* requests = nullptr;
  };

  /// Without a selection each chunk is passed on raw.
  LinkDecoder(const MessageSet* selection, FrameSink& sink, Origin origin, Options options);
  LinkDecoder(const LinkDecoder&) = delete;
  LinkDecoder& operator=(const LinkDecoder&) = delete;

  /// `receiver` is the peer that a datagram went to, where a capture shows that.
  void feed(const Chunk& chunk, Instant now, std::uint64_t line = 0,
            std::string_view receiver = {});
  void end(std::string_view peer);

  /// See BurstFramer.
  void tick(Instant now);
  Instant deadline() const;
  bool is_in_piece() const;
  void end_whole_bursts();
  void finish();

 private:
  struct Stream {
    explicit Stream(LinkDecoder& link);
    Origin origin;
    ReplyContext tracked;  ///< what the tracker had for this peer when it was last asked
    ReplyContext replies;  ///< the same, unless the framer has found a request since
    BurstFramer framer;
  };

  Stream& stream_of(std::string_view peer);
  void feed_datagram(ByteView bytes, const Place& place, std::string_view receiver);
  void share_request(Stream& stream);

  const MessageSet* selection_;
  FrameSink& sink_;
  Options options_;
  Origin origin_;
  RequestTracker own_requests_;
  RequestTracker& requests_;
  std::optional<JunkWatch> junk_watch_;  ///< between a serial line's framer and the sink
  std::map<std::string, Stream, std::less<>> streams_;
  std::vector<Frame> frames_;
};

}  // namespace rover
