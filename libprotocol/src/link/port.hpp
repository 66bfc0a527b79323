#pragma once

#include "core/file.hpp"
#include "link/link.hpp"

namespace rover {

/// A serial port or the client side of a pseudo-terminal: open, locked, raw and non-blocking.
/// Closing leaves the settings as they are, since restoring them cuts off the last bytes on
/// some adapters.
class Port {
 public:
  /// `name` is for messages. Throws IoError.
  Port(const std::string& name, const std::string& path, const LinkOptions& options);

  int fd() const { return fd_.get(); }

  /// The settings in force, which may be another program's.
  const SerialSettings& settings() const { return settings_; }

  /// Who has the port that we opened `despite_lock`; empty if it is ours.
  const std::string& holder() const { return holder_; }

 private:
  FileDescriptor fd_;
  SerialSettings settings_;
  std::string holder_;
};

}  // namespace rover
