#include "exchange/echo_filter.hpp"

namespace rover {
namespace {

/// On a line with no echo, sent frames never come back to be ticked off.
constexpr std::size_t most_unechoed = 8;

/// Beyond this much without a boundary, the next one is a silence.
constexpr std::size_t longest_unbroken = 1024;

bool begin_alike(ByteView one, ByteView other) {
  const std::size_t size = std::min(one.size(), other.size());
  return std::ranges::equal(one.first(size), other.first(size));
}

}  // namespace

EchoFilter::EchoFilter(Options options, const ReplyContext& context, Pass pass)
    : options_(options), context_(context), pass_(std::move(pass)) {
  if (options_.gap == Duration::zero()) options_.gap = least_default_gap;
}

void EchoFilter::sent(ByteView frame) {
  if (sent_.size() == most_unechoed) sent_.pop_front();
  if (!frame.empty()) sent_.push_back({{frame.begin(), frame.end()}});
}

void EchoFilter::feed(const Chunk& chunk, Instant now) {
  const bool is_datagram = options_.medium == Medium::datagram;
  if (chunk.peer != peer_) finish();
  if (held_.empty() && (is_datagram || now - last_heard_ >= options_.gap)) since_boundary_.clear();
  peer_ = chunk.peer;
  last_heard_ = now;
  if (chunk.bytes.empty()) return pass_(chunk, now);
  append(held_, chunk.bytes);
  parts_.push_back({chunk.bytes.size(), chunk.time_us, now});
  sift(is_datagram);
}

void EchoFilter::tick(Instant now) {
  if (now >= deadline()) finish();
}

void EchoFilter::sift(bool at_end) {
  for (std::size_t at = 0; at < held_.size();) {
    Finding finding = Finding::no_echo;
    const auto echoed = std::ranges::find_if(sent_, [&](const Sent& sent) {
      if (!sent.is_suspect) finding = examine(at, expected_echo(at, sent.frame, at_end), at_end);
      return finding != Finding::no_echo;
    });
    if (finding == Finding::undecided) return remove(at, true);
    if (finding == Finding::no_echo) {
      ++at;
    } else if (finding == Finding::suspect) {
      echoed->is_suspect = true;
      at += expected_echo(at, echoed->frame, at_end).size();
    } else {
      const std::size_t size = expected_echo(at, echoed->frame, at_end).size();
      sent_.erase(sent_.begin(), echoed + 1);  // echoes come in order
      remove(std::exchange(at, 0), true);
      remove(size, false);
    }
  }
  remove(held_.size(), true);
}

/// A modem acts on the CR of a command, and may not echo an LF after it.
ByteView EchoFilter::expected_echo(std::size_t at, ByteView frame, bool at_end) const {
  if (replies_ != nullptr || !as_text(frame).ends_with("\r\n")) return frame;
  const std::size_t line_feed = at + frame.size() - 1;
  const bool lacks_it = line_feed < held_.size() ? held_[line_feed] != '\n' : at_end;
  return lacks_it ? frame.first(frame.size() - 1) : frame;
}

EchoFilter::Finding EchoFilter::examine(std::size_t at, ByteView frame, bool at_end) {
  const ByteView rest = ByteView(held_).subspan(at);
  if (!begin_alike(rest, frame) || !is_boundary(at)) return Finding::no_echo;
  if (rest.size() < frame.size()) return at_end ? Finding::no_echo : Finding::undecided;
  if (options_.medium == Medium::datagram && held_.size() != frame.size()) return Finding::no_echo;
  if (options_.is_certain) return Finding::echo;
  const bool has_held_enough = last_heard_ - holds_since() >= longest_hold ||
                               rest.size() > frame.size() + longest_unbroken * 8;
  return weigh(rest, frame.size(), at_end || has_held_enough);
}

/// `rest` begins with a sent frame. Many a reply begins as its request does, so that alone is no
/// proof of an echo.
EchoFilter::Finding EchoFilter::weigh(ByteView rest, std::size_t echo_size, bool at_end) {
  if (replies_ == nullptr) return Finding::suspect;
  if (replies_->marking() == Marking::checksum) {
    const BestMatch found = replies_->find(rest, {.at_end = at_end, .replies = &context_});
    if (found.kind == Match::Kind::frame && !found.frame.is_passed_over) {
      const bool is_same = found.frame.bytes.size() <= echo_size;
      return is_same ? Finding::suspect : Finding::no_echo;
    }
    return found.awaited != nullptr && !at_end ? Finding::undecided : Finding::echo;
  }
  if (!at_end) return Finding::undecided;
  if (!is_whole(rest) || frames_.empty() || frames_[0].is_passed_over) return Finding::echo;
  return is_whole(rest.subspan(echo_size)) ? Finding::suspect : Finding::no_echo;
}

/// A reply may quote its request, which must then stay in it.
bool EchoFilter::is_boundary(std::size_t at) {
  if (since_boundary_.size() + at == 0) return true;
  if (replies_ == nullptr) return (at != 0 ? held_[at - 1] : since_boundary_.back()) == '\n';
  if (since_boundary_.size() + at > longest_unbroken) return false;
  Bytes before = since_boundary_;
  append(before, ByteView(held_).first(at));
  return is_whole(before);
}

bool EchoFilter::is_whole(ByteView bytes) {
  frames_.clear();
  return bytes.empty() || replies_->split(bytes, frames_, context_) != Split::none;
}

/// Takes bytes from the front, and passes them on with the times at which they came, or drops them.
void EchoFilter::remove(std::size_t count, bool passes) {
  has_dropped_any_ = has_dropped_any_ || (!passes && count != 0);
  if (count == 0) return;
  if (!passes) since_boundary_.clear();
  for (std::size_t done = 0; done < count;) {
    Part& part = parts_.front();
    const ByteView bytes = ByteView(held_).subspan(done, std::min(part.size, count - done));
    if (passes && since_boundary_.size() <= longest_unbroken) append(since_boundary_, bytes);
    if (passes) pass_({bytes, peer_, part.time_us}, part.at);
    done += bytes.size();
    part.size -= bytes.size();
    if (part.size == 0) parts_.pop_front();
  }
  erase_front(held_, count);
  if (replies_ != nullptr && since_boundary_.size() <= longest_unbroken &&
      is_whole(since_boundary_))
    since_boundary_.clear();
}

bool EchoFilter::take_suspect(ByteView bytes) {
  const auto found = std::ranges::find_if(sent_, [&](const Sent& sent) {
    if (!sent.is_suspect) return std::ranges::equal(bytes, sent.frame);
    return replies_ == nullptr ||
           begin_alike(bytes, sent.frame);  // a burst takes in all that passed
  });
  if (found == sent_.end()) return false;
  sent_.erase(sent_.begin(), found + 1);
  return true;
}

}  // namespace rover
