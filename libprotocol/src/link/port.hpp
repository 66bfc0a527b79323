#pragma once

#include "core/file.hpp"
#include "link/link.hpp"

namespace rover {

/// A serial port or the client side of a pseudo-terminal: open, locked, raw and non-blocking.
/// Closing leaves the settings as they are unless the options ask, since restoring them cuts off
/// the last bytes on some adapters.
class Port {
 public:
  /// `name` is for messages. Throws IoError.
  Port(std::string name, std::string path, const LinkOptions& options);
  Port(const Port&) = delete;
  Port& operator=(const Port&) = delete;
  ~Port() { restore(); }

  int fd() const { return fd_.get(); }

  /// The settings in force, which may be another program's.
  const SerialSettings& settings() const { return settings_; }

  /// Throws IoError, and then the settings are as they were.
  void retune(const SerialSettings& settings);

  /// Who has the port that we opened `despite_lock`; empty if it is ours.
  const std::string& holder() const { return holder_; }

  /// Call these before each read and write: a program that takes no lock may have come since, and
  /// set the port its own way. They warn of that and mend it. Throws IoError.
  void check_before_reading();
  void check_before_sending();

 private:
  /// Warns of what another program did, and sets the port up next to it.
  void share(const std::string& what_happened);
  void set_up(bool is_shared);
  void restore() const;

  std::string name_;
  std::string path_;
  LinkOptions options_;
  FileDescriptor fd_;
  std::string found_state_;  ///< empty unless it is to be restored
  std::string state_;        ///< as we left it
  SerialSettings settings_;
  std::string holder_;
};

}  // namespace rover
