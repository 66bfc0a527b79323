#pragma once

#include "rover-send/outbox.hpp"

namespace rover {

/// Puts what a capture holds into the outbox. With a `selection`, bytes are cut into frames and
/// checked; without, each line goes as it is.
std::unique_ptr<CaptureSink> make_send_sink(Outbox& outbox, const MessageSet* selection,
                                            const SendOptions& options, const std::string& source);

}  // namespace rover
