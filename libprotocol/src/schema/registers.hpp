// A device's registers, and the messages that read and write them.
#pragma once

#include "schema/layout.hpp"
#include "schema/spec.hpp"

namespace rover {

/// A message that reads or writes registers, and the names of its fields for that.
struct RegisterAccess {
  /// How it says which devices it is for.
  enum class Reach {
    one_node,
    listed,   ///< `each` is a list of nodes
    packed,   ///< `each` is bytes: a node's address in one byte, its data, and so on
    grouped,  ///< `each` is a list of groups, which have their own node and may have the rest
  };

  std::string message;
  std::string address{};
  std::string count{};  ///< empty if the data shows it, or it is always 1
  std::string data{};   ///< for a read, in the reply
  std::string reply{};  ///< of a read
  std::string each{};
  Reach reach = Reach::one_node;
  bool is_data_bytes = true;  ///< or else it has a number for each address
  bool is_data_list = false;
  bool is_deferred = false;  ///< the device waits for another message before it acts
};

struct AddressSpace {
  std::string name;
  std::size_t address_size = 1;  ///< the bytes that one address holds
  std::size_t most = 0;          ///< addresses in one request
  ByteOrder order = ByteOrder::big;
  std::vector<RegisterAccess> reads{};  ///< the first that can hold a request is used
  std::vector<RegisterAccess> writes{};
};

/// A register and a value of it, such as torque_enable=0.
struct RegisterSetting {
  std::string name;
  std::vector<Bytes> allowed;  ///< any of these will do
  std::string text;            ///< "torque_enable=0"
};

using RegisterSettings = std::vector<RegisterSetting>;

/// "lock=0 and torque_enable=0"
std::string settings_text(const RegisterSettings& settings);

struct Register {
  /// What it changes about the link.
  enum class Sets { nothing, node, baud, line };

  /// What the device stores for a baud rate or a line setting.
  struct Code {
    std::string name;  ///< "9600" or "8E1"
    Bytes bytes;
  };

  std::string name;
  std::size_t space = 0;
  std::uint64_t address = 0;
  std::size_t count = 0;  ///< of addresses
  MessageSchema value{};  ///< its bytes, as a message of one field
  bool is_readable = true;
  bool is_writable = true;
  bool is_eeprom = false;
  bool is_restored = true;  ///< from a dump
  Sets sets = Sets::nothing;
  std::vector<Code> codes{};

  // What a write does to the motors. The keys mean what a message's do.
  bool may_move = false;
  std::optional<Bytes> stop{};
  std::vector<Bytes> stopped_when{};
  RegisterSettings stop_needs{};
  RegisterSettings moves_unless{};
  std::vector<std::string> replaces{};

  std::uint64_t end() const { return address + count; }
  const Field& field() const {
    return *std::ranges::find_if(value.forms[0].fields, &Field::in_record);
  }
};

struct RegisterMap {
  std::vector<AddressSpace> spaces{};
  std::vector<Register> registers{};  ///< by space, and then by address
  RegisterSettings identify{};        ///< what tells this model from the others on its bus
  RegisterSettings eeprom_refused_unless{};
  RegisterSettings eeprom_lost_unless{};

  const Register* find(std::string_view name) const {
    const auto found = std::ranges::find(registers, name, &Register::name);
    return found == registers.end() ? nullptr : &*found;
  }
};

}  // namespace rover
