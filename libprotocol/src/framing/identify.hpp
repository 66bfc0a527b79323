// What a sample of a stream says about the messages in it and where they begin.
#pragma once

#include "framing/message_set.hpp"

namespace rover {

struct Identification {
  std::vector<const MessageSet*> fitting{};
  bool rests_on_ranges = false;  ///< another of the same size fits, but for some of its values
};

/// The alternatives of `selection` that the start of a stream could be. `complete` says that the
/// sample is all of it.
Identification identify(const MessageSet& selection, ByteView sample, bool complete,
                        const ReplyContext& replies);

/// For a markerless message: advice on --skip if the stream's values are out of range, or its
/// length is wrong, and skipping bytes cures that. Otherwise empty.
std::string alignment_advice(const Message& message, ByteView sample, std::uint64_t total_size);

}  // namespace rover
