#pragma once

#include "common/live/link_options.hpp"
#include "common/live/recorder.hpp"
#include "common/live/session.hpp"
#include "link/send_queue.hpp"
#include "rover-scan/scan_line.hpp"

namespace rover {

/// The ScanLine on a real link. Closing it puts a serial port's settings back.
class LinkLine final : public ScanLine, private ConsoleReceiver {
 public:
  /// Throws IoError.
  LinkLine(Session& session, const Endpoint& endpoint, LinkOptions options,
           const std::string& recording);

  /// Nothing unless it is a serial port.
  std::optional<SerialSettings> settings() const { return link_->serial_settings(); }

  /// Whether it can have any settings but its present ones. A network link cannot.
  bool is_tunable() const { return is_tunable_; }

  /// The speeds that the port could not do.
  const std::vector<SerialSettings>& refused() const { return refused_; }

  Instant now() const override { return Clock::now(); }
  bool tune(const SerialSettings& settings) override;
  void send(ByteView frame) override;
  Bytes listen(Instant until) override;

 private:
  void serve(Instant until);
  void on_chunk(const Chunk& chunk) override;

  Session& session_;
  Recorder recorder_;
  std::unique_ptr<Link> link_;
  SendQueue queue_;
  StallWatch stall_;
  bool is_tunable_ = false;
  std::vector<SerialSettings> refused_;
  Bytes heard_;
};

}  // namespace rover
