// Writing registers, and making sure that the devices took the values. Each function throws
// JobFailure at the first write that fails, since the later ones may depend on it.
#pragma once

#include "rover-reg/task.hpp"

namespace rover {

/// Carries out each task's writes in their order, and those of several devices together. A task's
/// device follows a change of its address.
void write_all(Client& client, std::vector<Task>& tasks);

/// Writes one device alone. A write that is not confirmed is read back, and one that is refused
/// is tried in the other ways that the protocol has.
void write_alone(Client& client, const Device& device, const PlannedWrite& write);

/// "torque_enable=1 led=1"
std::string assignments_text(Client& client, const std::vector<Assignment>& assignments);

/// The failure of a write, with its cure if the layout knows one.
JobFailure failure_of_write(Client& client, const Device& device, const PlannedWrite& write,
                            const Outcome& outcome);

/// Reads the modes that the stops of these writes depend on.
void learn_modes(Client& client, const Task& task);

/// Writes these to one device, with no warning about its lock.
void write_in_order(Client& client, const Device& device, const std::vector<Assignment>& writes);

}  // namespace rover
