// From reads and writes of registers to a protocol's frames, and back.
#pragma once

#include "codec/layout_message.hpp"
#include "framing/envelope.hpp"
#include "schema/registers.hpp"

namespace rover {

/// Neighbouring addresses of one device, which are read or written together.
struct Transfer {
  Node node = only_node;
  std::size_t space = 0;
  std::uint64_t address = 0;
  std::size_t count = 0;
  Bytes data{};  ///< empty for a read that has no reply yet

  std::uint64_t end() const { return address + count; }
  bool covers(const Register& one) const {
    return one.space == space && one.address >= address && one.end() <= end();
  }
  bool touches(const Register& one) const {
    return one.space == space && one.address < end() && one.end() > address;
  }
  /// The bytes of a register that it covers.
  Bytes data_of(const Register& one) const;
};

/// A frame that reads or writes registers.
struct RegisterRequest {
  const Message* message = nullptr;
  const RegisterAccess* access = nullptr;
  bool is_write = false;
  bool is_to_all = false;
  std::vector<Transfer> transfers{};  ///< one for each node
  Record record{};                    ///< unscaled
  Bytes frame{};                      ///< of one that we made

  bool is_for_several() const { return access->reach != RegisterAccess::Reach::one_node; }
};

class RegisterFrames {
 public:
  /// `protocol` must have address spaces, and outlive this.
  explicit RegisterFrames(const Protocol& protocol)
      : protocol_(protocol), map_(*protocol.schema.registers) {}

  const Protocol& protocol() const { return protocol_; }
  const RegisterMap& map() const { return map_; }

  /// One frame for these, which differ only in their nodes and data. Nothing if no message can
  /// hold them all.
  std::optional<RegisterRequest> make_read(const std::vector<Transfer>& transfers) const {
    return make(transfers, false, nullptr);
  }
  std::optional<RegisterRequest> make_write(const std::vector<Transfer>& transfers,
                                            const RegisterAccess* only_with = nullptr) const {
    return make(transfers, true, only_with);
  }

  /// What a frame asks for, whichever message it was read as. Nothing if it is no read or write.
  std::optional<RegisterRequest> understand(ByteView frame) const;

  /// What a frame holds, if it is a reply of the right size to this read.
  std::optional<Bytes> data_in_reply(const RegisterAccess& access, const Transfer& read,
                                     ByteView frame) const;

  /// Whether this address stands for all devices, and can be no device's own.
  bool is_broadcast(Node node) const;

 private:
  const LayoutMessage& message_named(const std::string& name) const {
    return static_cast<const LayoutMessage&>(*protocol_.find(name));
  }
  std::optional<RegisterRequest> make(const std::vector<Transfer>& transfers, bool is_write,
                                      const RegisterAccess* only_with) const;
  Record record_for(const RegisterAccess& access, const std::vector<Transfer>& transfers,
                    bool is_write) const;
  bool find_transfers(std::size_t space, RegisterRequest& request) const;

  const Protocol& protocol_;
  const RegisterMap& map_;
};

}  // namespace rover
