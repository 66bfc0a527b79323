#include "rover-sniff/sent_frames.hpp"

namespace rover {

SentFrames::SentFrames(const Catalog& catalog, const SniffOptions& options, FrameSink& sink)
    : catalog_(catalog),
      sink_(sink),
      origin_{options.to.value_or(options.endpoint).text, Direction::tx} {
  // Without either key, a command's value would pass for a reading.
  const Words& fields = options.print.fields;
  is_shown_ = options.to || options.watch || fields.empty() ||
              std::ranges::count(fields, "_dir") != 0 || std::ranges::count(fields, "message") != 0;
  const std::string& name = options.protocol.name;
  if (name.empty()) return;
  // Any bytes of its size would pass for a message with no marker, which a listener's -p is the
  // device's. A table has no columns for the other messages.
  const bool is_marked = catalog.selection(name).marking() != Marking::none;
  if (options.to || is_marked) names_.push_back(name);
  if (options.print.format == PrintOptions::Format::csv) return;
  for (const Protocol* protocol : catalog.protocols_of(name)) names_.push_back(protocol->name());
}

void SentFrames::show(const Chunk& chunk) {
  if (!is_shown_) return;
  const Place place{&origin_, 0, chunk.time_us};
  for (const std::string& name : names_) {
    const MessageSet& selection = catalog_.selection(name, {Direction::tx, false, std::nullopt});
    if (selection.split(chunk.bytes, frames_, replies_) == Split::whole)
      return selection.deliver(frames_, place, replies_, sink_);
  }
  sink_.raw(chunk.bytes, place);
}

}  // namespace rover
