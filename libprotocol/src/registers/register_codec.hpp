#pragma once

#include <map>

#include "codec/layout_message.hpp"
#include "schema/registers.hpp"

namespace rover {

/// Turns registers' bytes into values, and back. The registers must outlive it.
class RegisterCodec {
 public:
  /// The value has the register's name as its key. `record` keeps its text, and gets any warnings.
  /// It is null if bits are set that the register's type does not have.
  Value decode(const Register& one, ByteView bytes, bool unscaled, Record& record);

  bool encode(const Register& one, const Value& value, const EncodeOptions& options, Bytes& bytes,
              Findings& findings);

  /// "goal_velocity=10.076", for messages.
  std::string text_of(const Register& one, ByteView bytes);

 private:
  const LayoutMessage& message_of(const Register& one) {
    return messages_.try_emplace(&one, one.value).first->second;
  }

  std::map<const Register*, LayoutMessage> messages_;
  Record decoded_;
};

/// The baud rate or line setting that these bytes stand for; null if there is none.
const Register::Code* code_of(const Register& one, const Bytes& bytes);

}  // namespace rover
