// What the user wants of each device, checked against its registers.
#pragma once

#include <deque>

#include "common/cli/command_line.hpp"
#include "registers/register_plan.hpp"
#include "rover-reg/client.hpp"

namespace rover {

struct Task {
  Device device;
  std::vector<Assignment> writes{};
  std::vector<const Register*> reads{};  ///< in the order in which they are printed
};

/// The layouts of one run, and the registers that only its arguments describe.
class Tables {
 public:
  Tables(Console& console, const EncodeOptions& options) : console_(console), options_(options) {}

  const RegisterFrames& frames_of(const Protocol& protocol) {
    return frames_.try_emplace(&protocol, protocol).first->second;
  }

  /// By its name, or as SPACE:ADDRESS:TYPE. Throws UsageError.
  const Register& find(const RegisterFrames& frames, const std::string& name);

  /// Throws JobFailure if the register cannot take the value.
  Assignment assign(const Register& one, const Value& value);

  /// From NAME and NAME=VALUE arguments. With none, it reads everything. It throws as the two
  /// functions above do.
  Task task_for(const Device& device, const Words& arguments);

 private:
  Console& console_;
  EncodeOptions options_;
  RegisterCodec codec_;
  std::set<std::string> warnings_;  ///< a value is checked several times, and warned of once
  std::map<const Protocol*, RegisterFrames> frames_;
  std::map<std::pair<const RegisterFrames*, std::string>, Register> described_;
};

/// Whether an argument or a key is SPACE:ADDRESS:TYPE, and so needs no table.
inline bool is_described(std::string_view argument) {
  return contains(argument.substr(0, argument.find('=')), ":");
}

}  // namespace rover
