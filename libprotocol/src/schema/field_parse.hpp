// From what a user wrote to a field's bits. Nothing is clamped, wrapped or truncated.
#pragma once

#include <map>

#include "schema/layout.hpp"

namespace rover {

/// The next sequence number of each sender.
using SequenceCounters = std::map<std::uint16_t, std::uint8_t>;

struct EncodeOptions {
  bool unscaled = false;
  bool force = false;
  std::int64_t (*now_ms)() = [] { return std::int64_t{0}; };  ///< codecs have no clock of their own

  ByteView request{};  ///< the frame that is being answered, for a checksum that begins with it

  /// Numbers the frames of a protocol that has sequence numbers. Without it each is the first.
  SequenceCounters* counters = nullptr;
};

/// The bits of a field of up to 64 bits. On failure, `error` says why, without the field's name.
bool parse_value(const Field& field, const Value& value, const EncodeOptions& options,
                 std::uint64_t& raw, std::string& error);

/// The same for a `bytes` or `text` field. Zeros fill it; its `end_byte` is left out.
bool parse_string_value(const Field& field, const Value& value, const EncodeOptions& options,
                        Bytes& bytes, std::string& error);

/// Names match ignoring case, '_' and '-'.
bool same_name(std::string_view one, std::string_view other);

}  // namespace rover
