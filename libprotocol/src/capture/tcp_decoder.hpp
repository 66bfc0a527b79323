// Frames the TCP flows of a capture.
#pragma once

#include "capture/tcp_streams.hpp"
#include "framing/message_set.hpp"

namespace rover {

/// Frames each flow on its own, as a live link would, with the capture's times for a clock. Unlike
/// a live link a capture may lack bytes, or the start, so it also judges each flow's alignment.
class TcpDecoder final : public TcpListener {
 public:
  /// Without a selection the bytes are passed on raw. Each flow's peer is put into `origin`.
  TcpDecoder(const MessageSet* selection, FrameSink& sink, Origin origin);
  ~TcpDecoder() override;

  void bytes(const TcpFlow& flow, ByteView bytes, PacketStamp stamp) override;
  void gap(const TcpFlow& flow, std::uint64_t count, PacketStamp stamp) override;
  void too_late(const TcpFlow& flow, std::uint64_t count, PacketStamp stamp) override;
  void end(const TcpFlow& flow) override;

  /// The capture has reached this time, so flows that had nothing have been silent until then.
  void tick(std::int64_t time_us);

  /// The capture has paused: gives out all that need not wait for more.
  void pause();

 private:
  class FlowFramer;

  FlowFramer& framer_of(const TcpFlow& flow);
  std::shared_ptr<ReplyContext> replies_for(const TcpFlow& flow);
  void report(const TcpFlow& flow, PacketStamp stamp, std::string what);

  const MessageSet* selection_;
  FrameSink& sink_;
  Origin origin_;
  std::map<std::string, std::unique_ptr<FlowFramer>> framers_;
  std::map<std::string, std::shared_ptr<ReplyContext>> replies_;  ///< by connection
  std::vector<FlowFramer*> not_yet_silent_;
};

}  // namespace rover
