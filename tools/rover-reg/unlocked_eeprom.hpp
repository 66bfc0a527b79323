#pragma once

#include "rover-reg/task.hpp"

namespace rover {

/// Opens an EEPROM that would lose its writes at power-off. It does nothing to any other.
class UnlockedEeprom {
 public:
  /// `device` must outlive it, and may change its address. Throws JobFailure.
  UnlockedEeprom(Client& client, const Device& device);
  UnlockedEeprom(const UnlockedEeprom&) = delete;
  UnlockedEeprom& operator=(const UnlockedEeprom&) = delete;

  /// Says so if it is still open.
  ~UnlockedEeprom();

  /// Throws JobFailure.
  void lock();

 private:
  Client& client_;
  const Device& device_;
  std::vector<Assignment> locks_;  ///< the values that were found
  std::string reminder_;
};

}  // namespace rover
