#include "framing/datagram.hpp"

#include "framing/stream_framer.hpp"

namespace rover {

void frame_datagram(const MessageSet& selection, ByteView datagram, const Place& place,
                    std::vector<Frame>& scratch, ReplyContext& replies, FrameSink& sink) {
  if (datagram.empty()) return sink.fault({place, "an empty datagram"});
  const MessageSet* searchable = selection.searchable();
  const Split split =
      searchable != nullptr ? selection.split(datagram, scratch, replies) : Split::none;
  if (split == Split::whole) return selection.deliver(scratch, place, replies, sink);
  if (searchable == nullptr ||
      (split == Split::ambiguous && selection.marking() != Marking::checksum))
    return selection.deliver_unit(datagram, place, scratch, replies, sink);
  StreamFramer stream(*searchable, replies, sink, {.is_wary = true, .ends_line = true});
  if (place.offset != Place::no_offset) stream.begin_at(place.offset);
  stream.feed(datagram, place);
  stream.finish();
}

}  // namespace rover
