#pragma once

#include "framing/message_set.hpp"

namespace rover {

/// Finds the frames of a datagram, which holds only whole ones. Checksummed frames are found
/// even beside junk.
void frame_datagram(const MessageSet& selection, ByteView datagram, const Place& place,
                    std::vector<Frame>& scratch, ReplyContext& replies, FrameSink& sink);

}  // namespace rover
