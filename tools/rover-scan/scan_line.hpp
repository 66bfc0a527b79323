// What a search needs from outside, so that its logic does no I/O and reads no clock.
#pragma once

#include "codec/record.hpp"
#include "core/bytes.hpp"
#include "schema/bus.hpp"

namespace rover {

/// Ends a search early: a signal has come, or there are finds enough.
struct SearchEnded {};

class ScanLine {
 public:
  virtual ~ScanLine() = default;

  virtual Instant now() const = 0;

  /// Returns false if the port cannot do these settings.
  virtual bool tune(const SerialSettings& settings) = 0;

  virtual void send(ByteView frame) = 0;

  /// Returns as soon as bytes have come, or with none at `until`. Throws SearchEnded.
  virtual Bytes listen(Instant until) = 0;
};

/// A device that was found.
struct Find {
  std::string protocol;  ///< as -p takes it
  SerialSettings settings;
  Node node = only_node;
  bool is_garbled = false;
  bool was_asked = true;  ///< or else it talks by itself
  bool echoes = false;    ///< the line does
  Warnings warnings{};
};

class ScanObserver {
 public:
  virtual ~ScanObserver() = default;

  /// `step` is "57600 baud 8N1, node 37".
  virtual void trying(const std::string& step) = 0;

  /// May throw SearchEnded.
  virtual void found(const Find& find) = 0;

  virtual void note(const std::string& what) = 0;
};

/// "57600 baud 8N1"
inline std::string speed_text(const SerialSettings& settings) {
  return fmt::format("{} baud {}", settings.baud, settings.line_text());
}

}  // namespace rover
