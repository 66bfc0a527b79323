#include "framing/nearest_miss.hpp"

namespace rover {
namespace {

/// Keeps the search short for a protocol of hundreds of messages.
constexpr std::size_t most_tries = 4096;
constexpr std::size_t longest_looked_at = 256;

struct Miss {
  std::size_t likeness = 0;
  std::size_t size = 0;
};

Miss measure_miss(const Message& message, ByteView bytes, ByteView request) {
  Miss miss{0, bytes.size()};
  for (const Step& step : message.explain(bytes, request)) {
    miss.likeness += step.likeness;
    if (step.is_behind_frame && !message.info().is_delimited) miss.size = step.bits.offset / 8;
  }
  return miss;
}

}  // namespace

Frame nearest_miss(const Messages& messages, ByteView junk, ByteView request) {
  junk = junk.first(std::min(junk.size(), longest_looked_at));
  const std::size_t starts =
      std::min(junk.size(), std::max<std::size_t>(most_tries / messages.size(), 1));
  Frame nearest;
  std::size_t best = 0;
  for (std::size_t start = 0; start < starts; ++start) {
    for (const Message* message : messages) {
      const MessageInfo& info = message->info();
      if (info.marking == Marking::none || message->rules().text_start != 0 ||
          (start != 0 && info.is_delimited))
        continue;
      ByteView bytes = junk.subspan(start);
      if (info.size != 0) bytes = bytes.first(std::min(bytes.size(), info.size));
      const Miss miss = measure_miss(*message, bytes, request);
      if (nearest.message != nullptr && miss.likeness <= best) continue;
      best = miss.likeness;
      nearest = {message, bytes.first(miss.size)};
    }
  }
  return nearest;
}

}  // namespace rover
