#include "rover-sniff/side.hpp"

namespace rover {

Side::Side(std::unique_ptr<Link> opened, Direction direction, const Selection* read_as,
           FrameSink& sink, Console& console, const SniffOptions& options)
    : ConsoleReceiver(console),
      link(std::move(opened)),
      selection(read_as),
      gap(options.gap.value_or(default_gap(settings_in_force(link.get(), options.link)))),
      decoder(selection, sink, {link->name(), direction}, {link->medium(), gap}),
      needs_silences_(link->medium() == Medium::serial && selection != nullptr &&
                      selection->marking() != Marking::checksum) {}

void Side::on_chunk(const Chunk& chunk) {
  last_heard = Clock::now();
  if (relay)  // first, so that decoding adds no delay
    drops_backlog ? relay->drop_stale(chunk.bytes.size()) : relay->forward(chunk.bytes, last_heard);
  when_heard(chunk);
  if (has_backlog && needs_silences_) {
    on_notice(Severity::warning, link->name() +
                                     ": bytes came while nobody was listening, so the alignment "
                                     "of their frames is unconfirmed");
  }
  decoder.feed(chunk, last_heard);
}

}  // namespace rover
