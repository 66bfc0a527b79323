#include "rover-reg/unlocked_eeprom.hpp"

#include "rover-reg/writer.hpp"

namespace rover {

UnlockedEeprom::UnlockedEeprom(Client& client, const Device& device)
    : client_(client), device_(device) {
  std::vector<Assignment> unlocks;
  for (const RegisterSetting& setting : device.map().eeprom_lost_unless) {
    const Register& lock = *device.map().find(setting.name);
    Bytes found = client.value_of(device, lock);
    if (std::ranges::count(setting.allowed, found) != 0) continue;
    unlocks.push_back({&lock, setting.allowed[0]});
    locks_.push_back({&lock, std::move(found)});
  }
  if (unlocks.empty()) return;
  reminder_ =
      "warning: the EEPROM may still be unlocked; write " + assignments_text(client, locks_);
  client.console.note(
      fmt::format("{}: writing {} for a moment, or the change would be lost at power-off",
                  device.name(), assignments_text(client, unlocks)));
  write_in_order(client, device, unlocks);
}

UnlockedEeprom::~UnlockedEeprom() {
  if (!locks_.empty()) client_.console.report(Status::success, reminder_);
}

void UnlockedEeprom::lock() {
  write_in_order(client_, device_, locks_);
  locks_.clear();
}

}  // namespace rover
