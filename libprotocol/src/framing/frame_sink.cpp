#include "framing/frame_sink.hpp"

namespace rover {

std::string Place::text() const {
  std::string text = origin->source;
  if (line != 0 && !text.empty()) text += fmt::format(":{}", line);
  if (!origin->peer.empty())
    text += fmt::format("{}from {}", text.empty() ? "" : ": ", origin->peer);
  if (offset != no_offset) text += fmt::format("{}offset {}", text.empty() ? "" : ": ", offset);
  return text;
}

void DoubtingSink::frame(const Frame& frame, const Place& place) {
  const bool is_spared = spares_checksums && frame.message->info().marking == Marking::checksum;
  if (doubt.empty() || is_spared) return next().frame(frame, place);
  const std::string both = frame.doubt.empty() ? doubt : fmt::format("{}; {}", frame.doubt, doubt);
  Frame doubted = frame;
  doubted.doubt = both;
  next().frame(doubted, place);
}

std::string where(const Place& place) {
  const std::string text = place.text();
  return text.empty() ? text : text + ": ";
}

}  // namespace rover
