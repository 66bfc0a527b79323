#include "recognition/recognising_reader.hpp"

namespace rover {
namespace {

/// Twice what a stream needs to be guessed at all, since a dump is longer than its bytes.
constexpr std::size_t enough_sample = 16384;

/// At a pause, a weak checksum waits for so many frames to make it certain.
constexpr std::size_t frames_awaited = 3;

}  // namespace

void RecognisingReader::decide(bool is_all) {
  const std::size_t size = start_.content.size();
  const bool is_last_chance = is_all || size >= enough_sample;
  // Trying again only when the sample has grown by a quarter keeps a trickle cheap.
  const bool is_news = 4 * size > 5 * tried_size_ || is_last_chance;
  if (is_settled_ || size == 0 || !is_news) return;
  tried_size_ = size;
  start_.is_whole = is_all;
  const Recognition found = recognise(catalog_, sample());
  const bool is_device = found.basis != Recognition::Basis::frame_by_frame;
  const bool has_printed = reader_ && found.has_rover_frames;
  const bool may_become_certain =
      found.basis == Recognition::Basis::weak_checksum && found.evidence.frames < frames_awaited;
  if (may_become_certain && !found.has_rover_frames && !is_last_chance) return;
  if (!reader_ || (is_device && !has_printed)) read_as(found);
  is_settled_ = is_last_chance || found.has_rover_frames || is_device;
  const Evidence& evidence = found.evidence;
  has_only_unread_text_ =
      is_all && evidence.faults != 0 && evidence.bytes + evidence.skipped_bytes == 0;
}

void RecognisingReader::read_as(const Recognition& found) {
  const bool is_device = found.basis != Recognition::Basis::frame_by_frame;
  if (!found.names.empty())
    sink_.note({&origin_},
               (is_device ? "reading the bytes as " : "reading some lines as ") + found.names);
  options_.when_recognised(is_device ? found.names : "");
  sink_.doubt = found.doubt;
  sink_.spares_checksums = !is_device;
  reader_.reset();
  decoder_.reset();
  options_.decode.sides = is_device ? &sides_.emplace(catalog_, found.names, "") : nullptr;
  const MessageSet& selection =
      is_device ? sides_->of(Direction::unknown, false) : catalog_.guessing_with(found.names);
  decoder_.emplace(selection, sink_, options_.source, options_.decode);
  reader_.emplace(*decoder_, options_.read, &selection).feed(start_.content);
}

void RecognisingReader::feed(std::string_view chunk) {
  if (!is_settled_) {
    const std::string_view head = chunk.substr(0, enough_sample - start_.content.size());
    chunk.remove_prefix(head.size());
    start_.content += head;
    if (reader_) reader_->feed(head);
    if (start_.content.size() == enough_sample) decide(false);
  }
  if (reader_) reader_->feed(chunk);
}

// A pipe may be empty for only a moment, so only a rover's frames are reason enough to decide.
void RecognisingReader::idle() {
  const bool has_grown = 4 * start_.content.size() > 5 * tried_size_;
  if (!reader_ && has_grown && evidence_for(catalog_, "", sample()).is_clean()) decide(false);
  if (reader_) reader_->idle();
}

void RecognisingReader::pause() {
  decide(false);
  if (!reader_) return;
  reader_->idle();
  reader_->pause();
}

void RecognisingReader::finish() {
  decide(true);
  if (reader_) reader_->finish();
  // Where there are bytes, the error about them says this.
  if (has_only_unread_text_)
    sink_.note(
        {&origin_},
        "no line is a known message; if a device printed them, rover-guess can work out a layout");
}

}  // namespace rover
