#pragma once

#include "protocols/catalog.hpp"

namespace rover {

/// Encodes records, choosing each one's message by its "message" key or else by the prefix.
class RecordEncoder {
 public:
  /// `prefix` may be empty. Throws UsageError if it selects nothing.
  RecordEncoder(const Catalog& catalog, std::string prefix);

  /// Returns the message, or null with the reason in `findings`.
  const Message* encode(const Value& record, const EncodeOptions& options, Bytes& frame,
                        Findings& findings);

  /// The message that `record` is for, or null with the reason in `findings`.
  const Message* message_for(const Value& record, Findings& findings);

  /// Whether a record that was refused would pass without the keys that its message lacks.
  bool passes_without_spare_keys(const Value& record, EncodeOptions options);

  /// The message that the prefix selects, if it is just one.
  const Message* only_message() const { return selected_.size() == 1 ? selected_[0] : nullptr; }

 private:
  const Catalog& catalog_;
  std::string prefix_;
  Messages selected_;
  const Message* last_ = nullptr;
  SequenceCounters counters_;  ///< unless the options bring some
  ReplyContext replies_;       ///< of the last request that was encoded
};

}  // namespace rover
