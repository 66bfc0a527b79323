#pragma once

#include "rover-reg/task.hpp"

namespace rover {

/// Writes a register that sets the devices' address, baud rate or line, and confirms that at the
/// new one. It is refused if another device is there already. Afterwards `devices` and the bus are
/// set to reach them. Throws JobFailure.
void change_link(Client& client, const std::vector<Device*>& devices, const Assignment& change);

}  // namespace rover
