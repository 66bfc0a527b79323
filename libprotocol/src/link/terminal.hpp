// The settings of any terminal: a UART, a USB adapter or gadget, or a pseudo-terminal.
#pragma once

#include <string>

#include "link/endpoint.hpp"

namespace rover {

/// Raw bytes and no echo. Each function that takes a `name` throws IoError with it.
void make_raw(int fd, const std::string& name);

/// The speed is 0 if the line is hung up.
SerialSettings terminal_settings(int fd, const std::string& name);

/// All of its modes, only to be compared or restored; empty if it has gone.
std::string terminal_state(int fd);

/// Does nothing if the terminal has gone.
void restore_terminal_state(int fd, const std::string& state);

/// Makes the terminal raw with these settings, and fails if its driver chose others. With
/// `is_shared`, the reads of another program that has it raw go on timing out as they do.
void set_up_terminal(int fd, const std::string& name, const SerialSettings& settings,
                     bool is_shared);

/// Does nothing on a terminal that has no such lines.
void set_modem_lines(int fd, const std::string& name, const ModemLines& lines);

}  // namespace rover
