#include "capture/tcp_decoder.hpp"

#include "framing/burst_framer.hpp"

namespace rover {
namespace {

Instant capture_instant(std::int64_t time_us) {
  return Instant(std::chrono::microseconds(time_us));
}

}  // namespace

/// What is known about where a flow's frames begin:
///
///   known     its start was seen, or checksums find the frames
///   presumed  each segment so far was whole frames, which is as much as a datagram shows
///   doubted   frames are found by their constants, or after a segment that was not whole
///   lost      nothing shows it, so the rest is not decoded
class TcpDecoder::FlowFramer {
 public:
  FlowFramer(const MessageSet& selection, std::shared_ptr<ReplyContext> replies, FrameSink& sink,
             Origin origin, bool has_start)
      : selection_(selection),
        replies_(std::move(replies)),
        sink_(sink),
        origin_(std::move(origin)),
        // As in LinkDecoder, silence is needed only to tell markerless messages apart.
        framer_(selection, *replies_, sink_,
                selection.alternatives().empty() ? Duration::zero() : least_default_gap),
        alignment_(has_start || selection.marking() == Marking::checksum ? Alignment::known
                                                                         : Alignment::presumed) {}

  void feed(ByteView segment, PacketStamp stamp) {
    const Place place{&origin_, stamp.number, stamp.time_us};
    if (alignment_ == Alignment::presumed) check_presumption(segment, place);
    if (alignment_ == Alignment::lost) return sink_.skipped(segment);
    framer_.feed(segment, place, capture_instant(stamp.time_us));
    has_fed_ = true;
  }

  void lose(std::uint64_t count, PacketStamp stamp) {
    const bool is_presumed = alignment_ == Alignment::presumed;
    if (alignment_ == Alignment::lost || (is_presumed && !has_fed_)) return;
    const bool can_count_frames =
        selection_.alternatives().empty() && selection_.uniform_size() != 0;
    if (is_presumed && can_count_frames && count % selection_.uniform_size() != 0)
      doubt(no_start_doubt);
    if (selection_.marking() == Marking::checksum || can_count_frames) return framer_.lose(count);
    if (selection_.marking() == Marking::none) {
      doubt("the bytes after it are missing, so it may be the start of a longer frame");
      return refuse({&origin_, stamp.number}, "nothing shows where its frames begin");
    }
    framer_.lose(count);
    doubt("bytes of its connection are missing, so its alignment is unconfirmed");
  }

  BurstFramer& framer() { return framer_; }

 private:
  enum class Alignment { known, presumed, doubted, lost };

  void check_presumption(ByteView segment, const Place& place) {
    const Split split = selection_.split(segment, frames_, *replies_);
    if (split == Split::none && !has_fed_ && selection_.marking() == Marking::none) {
      return refuse(place, "its start was not captured, and its first segment is not whole frames");
    }
    // A value out of range in the very first frames is what a wrong alignment looks like.
    if (split == Split::none || (!has_fed_ && !std::ranges::all_of(frames_, is_clean)))
      doubt(no_start_doubt);
  }

  void doubt(std::string_view why) {
    alignment_ = Alignment::doubted;
    sink_.doubt = why;
  }

  void refuse(const Place& place, std::string_view why) {
    framer_.finish();
    alignment_ = Alignment::lost;
    sink_.fault({place, fmt::format("the rest of the connection is not decoded: {}", why)});
  }

  const MessageSet& selection_;
  std::shared_ptr<ReplyContext> replies_;
  DoubtingSink sink_;
  Origin origin_;
  BurstFramer framer_;
  Alignment alignment_;
  bool has_fed_ = false;
  std::vector<Frame> frames_;
};

TcpDecoder::TcpDecoder(const MessageSet* selection, FrameSink& sink, Origin origin)
    : selection_(selection), sink_(sink), origin_(std::move(origin)) {}

TcpDecoder::~TcpDecoder() = default;

void TcpDecoder::bytes(const TcpFlow& flow, ByteView bytes, PacketStamp stamp) {
  origin_.peer = flow.peer;
  if (selection_ == nullptr) return sink_.raw(bytes, {&origin_, stamp.number, stamp.time_us});
  FlowFramer& framer = framer_of(flow);
  framer.feed(bytes, stamp);
  if (std::ranges::count(not_yet_silent_, &framer) == 0) not_yet_silent_.push_back(&framer);
}

void TcpDecoder::gap(const TcpFlow& flow, std::uint64_t count, PacketStamp stamp) {
  report(flow, stamp, fmt::format("the capture lacks {} of the stream", count_of(count, "byte")));
  if (selection_ != nullptr) framer_of(flow).lose(count, stamp);
}

void TcpDecoder::too_late(const TcpFlow& flow, std::uint64_t count, PacketStamp stamp) {
  report(
      flow, stamp,
      fmt::format("skipped {} from before the first that was captured", count_of(count, "byte")));
  sink_.missed(count);
}

void TcpDecoder::end(const TcpFlow& flow) {
  const auto node = framers_.extract(flow.name);
  if (node.empty()) return;
  std::erase(not_yet_silent_, node.mapped().get());
  node.mapped()->framer().finish();
}

void TcpDecoder::tick(std::int64_t time_us) {
  for (FlowFramer* flow : not_yet_silent_) flow->framer().tick(capture_instant(time_us));
  std::erase_if(not_yet_silent_,
                [](FlowFramer* flow) { return flow->framer().deadline() == never; });
}

void TcpDecoder::pause() {
  for (FlowFramer* flow : not_yet_silent_) flow->framer().end_burst_if_whole();
}

/// A request's flow may end before its reply's begins, so their context outlives both.
std::shared_ptr<ReplyContext> TcpDecoder::replies_for(const TcpFlow& flow) {
  constexpr std::size_t most_kept = 1024;
  if (replies_.size() >= most_kept + framers_.size())
    std::erase_if(replies_, [](const auto& entry) { return entry.second.use_count() == 1; });
  std::shared_ptr<ReplyContext>& replies = replies_[flow.connection];
  if (!replies) replies = std::make_shared<ReplyContext>();
  return replies;
}

TcpDecoder::FlowFramer& TcpDecoder::framer_of(const TcpFlow& flow) {
  std::unique_ptr<FlowFramer>& framer = framers_[flow.name];
  if (!framer) {
    const Origin origin{origin_.source, origin_.direction, flow.peer};
    framer =
        std::make_unique<FlowFramer>(*selection_, replies_for(flow), sink_, origin, flow.has_start);
  }
  return *framer;
}

void TcpDecoder::report(const TcpFlow& flow, PacketStamp stamp, std::string what) {
  origin_.peer = flow.peer;
  sink_.fault({{&origin_, stamp.number}, std::move(what)});
}

}  // namespace rover
