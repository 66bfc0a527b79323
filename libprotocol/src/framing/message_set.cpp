#include "framing/message_set.hpp"

#include <algorithm>

namespace rover {
namespace {

using Kind = Match::Kind;

/// Constants this long do not turn up by chance, so they outrank a message with none.
constexpr std::size_t convincing_marker_bits = 16;

std::pair<Marking, std::size_t> rank(const Message& message) {
  return {message.info().marking, message.info().marker_bits};
}

/// The name that -p would need: the dotted prefix that the messages share.
std::string shared_prefix(const Messages& messages) {
  std::string name = messages.front()->name();
  for (const Message* message : messages) {
    while (!has_dotted_prefix(message->name(), name)) name.erase(name.rfind('.'));
  }
  return name;
}

/// Of several messages that are each exactly these bytes, keeps those that nothing rules out.
/// Ranges never decide between markerless messages: a faulty board sends values out of range.
void keep_best(std::vector<Frame>& candidates) {
  const auto by_rank = [](const Frame& frame) { return rank(*frame.message); };
  const auto best = by_rank(std::ranges::max(candidates, {}, by_rank));
  if (best.first == Marking::none) return;
  const bool convincing = best.first == Marking::checksum || best.second >= convincing_marker_bits;
  std::erase_if(candidates, [&](const Frame& frame) {
    if (frame.message->info().marking != Marking::none) return by_rank(frame) < best;
    return convincing || !is_clean(frame);
  });
}

bool are_rivals(const Match& one, const Match& other) {
  return one.kind == Kind::frame && other.kind == Kind::frame &&
         one.frame.bytes.size() == other.frame.bytes.size();
}

/// Drops the frames that another, which is as well marked, describes more closely.
void keep_closest(std::vector<Match>& matches) {
  std::array<std::uint32_t, 3> closest{};
  closest.fill(Match::as_unknown);
  const auto marking_of = [](const Match& match) {
    return static_cast<std::size_t>(match.frame.message->info().marking);
  };
  std::size_t most_exact_bits = 0;
  for (const Match& match : matches) {
    if (match.kind == Kind::frame && match.looseness == Match::exact)
      most_exact_bits = std::max(most_exact_bits, match.frame.message->info().marker_bits);
    for (std::size_t marking = 0; match.kind == Kind::frame && marking <= marking_of(match);
         ++marking)
      closest.at(marking) = std::min(closest.at(marking), match.looseness);
  }
  std::erase_if(matches, [&](const Match& match) {
    if (match.kind != Kind::frame) return false;
    // An unknown frame has little more than its checksum, which more constant bits outweigh.
    const bool is_outweighed = match.looseness == Match::as_unknown &&
                               match.frame.message->info().marker_bits < most_exact_bits;
    return is_outweighed || match.looseness > closest.at(marking_of(match));
  });
}

/// One byte that was not asked for is more likely the start of the reply that was.
bool may_begin_reply(const Match& match, const Match& reply, const ReplyContext& replies) {
  return match.kind == Kind::frame && match.frame.bytes.size() == 1 && reply.kind != Kind::no &&
         !replies.is_unsure && has_checksum(reply.frame.message) &&
         replies.awaits(*reply.frame.message) && !replies.awaits(*match.frame.message);
}

bool is_request(const Match& match) {
  return match.kind == Kind::frame && !match.frame.message->info().reply.empty() &&
         match.frame.message->info().marking != Marking::none;
}

bool is_fallback_frame(const Frame& frame) {
  return frame.message->info().precedence == MessageSchema::Precedence::fallback;
}

bool is_constrained(const Frame& frame) { return frame.message->info().constrained; }

}  // namespace

bool is_clean(const Frame& frame) {
  Record record;
  frame.message->decode(frame.payload, false, record);
  return record.warnings.empty();
}

MessageSet::MessageSet(std::string name, const std::vector<Part>& parts, Everything everything)
    : name_(std::move(name)), everything_(std::move(everything)) {
  for (const Part& part : parts) {
    envelopes_.push_back(part.protocol->make_envelope(*part.protocol, part.messages));
    messages_.insert(messages_.end(), part.messages.begin(), part.messages.end());
    fallbacks_.insert(fallbacks_.end(), part.fallbacks.begin(), part.fallbacks.end());
    for (const Messages* others : {&part.fallbacks, &part.passed_over}) {
      if (!others->empty())
        other_envelopes_.push_back(part.protocol->make_envelope(*part.protocol, *others));
    }
  }
  uniform_size_ = messages_.front()->info().size;
  for (const Message* message : messages_) take_stock(*message);
  for (const Message* message : fallbacks_)
    needs_requests_ = needs_requests_ || message->info().needs_request;
  if (uses_fast_paths && marking_ == Marking::none && messages_.size() == 1 &&
      other_envelopes_.empty() && uniform_size_ != 0)
    plain_size_ = uniform_size_;
  if ((is_guessing() && parts.size() > 1) || (marking_ == Marking::none && messages_.size() > 1))
    find_alternatives(parts);
}

void MessageSet::take_stock(const Message& message) {
  const MessageInfo& info = message.info();
  marking_ = std::min(marking_, info.marking);
  has_checksums_ = has_checksums_ || has_checksum(&message);
  has_delimiters_ = has_delimiters_ || info.is_delimited;
  needs_requests_ = needs_requests_ || info.needs_request;
  line_messages_ += info.is_line() ? 1 : 0;
  longest_fixed_size_ = std::max(longest_fixed_size_, info.size);
  longest_size_ = std::max({longest_size_, info.size, info.longest_size});
  if (info.size != uniform_size_) uniform_size_ = 0;
}

void MessageSet::find_alternatives(const std::vector<Part>& parts) {
  const auto add = [this](const std::vector<Part>& some) {
    std::vector<std::string> names;
    names.reserve(some.size());
    for (const Part& part : some) names.push_back(shared_prefix(part.messages));
    alternatives_.emplace_back(fmt::to_string(fmt::join(names, ",")), some, everything_);
  };
  const auto is_markerless = [](const Message* message) {
    return message->info().marking == Marking::none;
  };
  std::vector<Part> marked;
  for (Part part : parts) {
    for (const Message* message : part.messages) {
      if (is_markerless(message)) add({{part.protocol, {message}}});
    }
    std::erase_if(part.messages, is_markerless);
    if (!part.messages.empty()) marked.push_back(std::move(part));
  }
  // Protocols that were named together share a line. A guess is one of them.
  if (!is_guessing() && !marked.empty()) return add(marked);
  for (const Part& part : marked) add({part});
}

const MessageSet* MessageSet::for_text(char start) const {
  for (const MessageSet& alternative : alternatives_) {
    if (alternative.for_text(start) != nullptr) return &alternative;
  }
  const auto begins_so = [start](const Message* message) {
    return message->rules().text_start == start;
  };
  return alternatives_.empty() && std::ranges::any_of(messages_, begins_so) ? this : nullptr;
}

const MessageSet* MessageSet::searchable() const {
  if (alternatives_.empty() || marking_ == Marking::checksum)
    return has_checksums_ ? this : nullptr;
  return is_guessing() ? nullptr : alternatives_.back().searchable();
}

const std::vector<Match>& MessageSet::matches_at(ByteView bytes, const MatchRules& rules) const {
  matches_.clear();
  if (bytes.empty()) return matches_;
  for (const auto& envelope : envelopes_) envelope->open(bytes, rules, matches_);
  if (matches_.size() > 1) {
    if (!rules.replies->awaited.empty()) prefer_awaited(*rules.replies);
    keep_closest(matches_);
    if (!is_guessing()) name_rivals();
  }
  if (!other_envelopes_.empty()) add_other_matches(bytes, rules);
  return matches_;
}

/// Where several messages fit the very same bytes, the awaited reply wins.
void MessageSet::prefer_awaited(const ReplyContext& replies) const {
  // A second reply is less likely than a new request, whose bytes fit the checksum now and then.
  if (replies.is_answered && std::ranges::any_of(matches_, is_request)) {
    std::erase_if(matches_,
                  [](const Match& match) { return match.frame.message->info().needs_request; });
  }
  for (Match& match : matches_) {
    if (match.kind != Kind::frame) continue;
    const MessageInfo& info = match.frame.message->info();
    if (!replies.awaits(*match.frame.message)) {
      if (info.marking == Marking::none && !info.reply.empty())
        match.frame.doubt = "a request from the device's side may be a reply that lost bytes";
      continue;
    }
    for (Match& other : matches_) {
      if (!are_rivals(match, other) || replies.awaits(*other.frame.message) ||
          other.frame.message->info().marking > info.marking ||
          match.looseness > std::max(other.looseness, Match::as_fallback))
        continue;
      other.kind = Kind::no;
      if (replies.is_unsure) match.frame.doubt = "it may be the reply to the request before";
    }
  }
  std::erase_if(matches_, [](const Match& match) { return match.kind == Kind::no; });
}

/// Where they still do, the one with more constants will win, and its record names the other.
void MessageSet::name_rivals() const {
  // Unlike a reply, a request means what its bytes say. So of two, the more exact one is right.
  const auto is_general_request = [](const Message& message) {
    return message.info().precedence == MessageSchema::Precedence::fallback &&
           message.info().conversation.direction == Direction::tx;
  };
  for (Match& match : matches_) {
    if (match.kind != Kind::frame) continue;
    for (const Match& other : matches_) {
      const Message* rival = other.frame.message;
      if (!are_rivals(match, other) || rank(*rival).first != rank(*match.frame.message).first ||
          rank(*rival) >= rank(*match.frame.message))
        continue;
      if (is_general_request(*rival) && is_general_request(*match.frame.message)) continue;
      std::string& doubt = rival_doubts_[rival];
      if (doubt.empty()) doubt = fmt::format("the frame could also be {}", rival->name());
      match.frame.doubt = doubt;
    }
  }
}

/// Another message never costs a selected one its frame, unless only it has a checksum that is
/// beyond chance, or it describes a frame of which the selected one would leave some out.
void MessageSet::add_other_matches(ByteView bytes, const MatchRules& rules) const {
  const Message* own = nullptr;
  bool has_misfit = false;
  bool has_partial = false;
  std::optional<std::uint32_t> checked_looseness;
  for (const Match& match : matches_) {
    if (match.kind == Kind::frame && has_checksum(match.frame.message)) {
      if (match.looseness <= Match::as_fallback) return;
      checked_looseness = match.looseness;
    }
    if (match.kind == Kind::frame) own = match.frame.message;
    has_misfit = has_misfit || match.is_misfit;
    has_partial = has_partial || match.kind == Kind::partial;
  }
  other_matches_.clear();
  for (const auto& envelope : other_envelopes_) envelope->open(bytes, rules, other_matches_);
  if (other_matches_.size() > 1) keep_closest(other_matches_);
  const Match* best = nullptr;
  for (const Match& other : other_matches_) {
    if (checked_looseness ? other.kind != Kind::frame || !has_checksum(other.frame.message) ||
                                other.looseness >= *checked_looseness
                          : own != nullptr && !is_beyond_chance(other.frame.message) &&
                                !is_surely_not(other.frame.message, own))
      continue;
    if (has_misfit && other.looseness == Match::as_unknown) continue;
    if (other.kind == Kind::partial && !has_partial && !rules.at_end) matches_.push_back(other);
    if (other.kind != Kind::frame) continue;
    const auto order = [this](const Match& match) {
      return std::pair(is_fallback(match), rank(*match.frame.message));
    };
    if (best == nullptr || order(other) > order(*best)) best = &other;
  }
  if (best == nullptr) return;
  matches_.assign(1, *best);
  matches_[0].frame.is_passed_over = !is_fallback(*best);
}

bool MessageSet::is_fallback(const Match& match) const {
  return std::ranges::count(fallbacks_, match.frame.message) != 0;
}

Match MessageSet::match_of(const Message& message, ByteView bytes, const MatchRules& rules) const {
  matches_.clear();
  for (const auto& envelope : envelopes_) envelope->open(bytes, rules, matches_);
  const auto own =
      std::ranges::find(matches_, &message, [](const Match& match) { return match.frame.message; });
  return own != matches_.end() ? *own : Match{};
}

BestMatch MessageSet::find(ByteView bytes, const MatchRules& rules) const {
  BestMatch found = find_best(bytes, rules);
  if (!may_begin_reply(found, found.broken, *rules.replies)) return found;
  // It is a frame of its own only if the reply comes after it, as when requests were sent in a row.
  constexpr std::size_t most_in_a_row = 4;
  BestMatch reply{found.broken};
  for (std::size_t at = 1; at <= most_in_a_row && at <= bytes.size() && bytes[at - 1] == bytes[0];
       ++at) {
    const BestMatch next = find_best(bytes.subspan(at), rules);
    if (next.kind == Kind::frame && rules.replies->awaits(*next.frame.message)) return found;
    if (!rules.at_end && !rules.is_silent && (at == bytes.size() || next.awaited != nullptr))
      reply.kind = Kind::partial;
  }
  if (reply.kind == Kind::partial) reply.awaited = reply.frame.message;
  return reply;
}

inline BestMatch MessageSet::find_best(ByteView bytes, const MatchRules& rules) const {
  const Match* best = nullptr;
  const Match* other = nullptr;
  const Message* rival = nullptr;
  const Message* awaited = nullptr;
  const Match* broken = nullptr;
  for (const Match& match : matches_at(bytes, rules)) {
    if (match.kind == Kind::partial &&
        (awaited == nullptr || rank(*match.frame.message) > rank(*awaited)))
      awaited = match.frame.message;
    if (match.kind != Kind::frame) {
      const bool is_likelier = other != nullptr && other->kind == match.kind &&
                               rules.replies->awaits(*match.frame.message);
      if (other == nullptr || match.kind == Kind::partial || is_likelier) other = &match;
      if (has_checksum(match.frame.message)) broken = &match;
    } else if (best == nullptr || rank(*match.frame.message) > rank(*best->frame.message)) {
      best = &match;
      rival = nullptr;
    } else if (rank(*match.frame.message) == rank(*best->frame.message)) {
      rival = match.frame.message;
    }
  }
  if (best == nullptr) return {other != nullptr ? *other : Match{}, nullptr, awaited};
  const bool could_win = awaited != nullptr && rank(*awaited) >= rank(*best->frame.message);
  return {*best, rival, could_win ? awaited : nullptr, broken != nullptr ? *broken : Match{}};
}

std::size_t MessageSet::walk(ByteView bytes, std::vector<Frame>& frames,
                             const ReplyContext& replies) const {
  frames.clear();
  // This is only a trial, so the requests among the frames are followed in a copy.
  ReplyContext followed = needs_requests_ ? replies : ReplyContext();
  MatchRules rules{.at_end = true, .replies = needs_requests_ ? &followed : &replies};
  std::size_t at = 0;
  for (; at < bytes.size(); rules.before = Before::delimiter) {
    const BestMatch found = find(bytes.subspan(at), rules);
    if (!found.is_one_frame() && found.kind != Kind::filler) break;
    if (found.is_one_frame()) frames.push_back(found.frame);
    if (found.is_one_frame() && needs_requests_)
      followed.follow(*found.frame.message, found.frame.bytes);
    at += found.frame.bytes.size();
  }
  return at;
}

void MessageSet::add_exact(ByteView unit, std::vector<Frame>& frames,
                           const ReplyContext& replies) const {
  const std::vector<Match>& matches = matches_at(unit, {.at_end = true, .replies = &replies});
  for (const Match& match : matches) {
    const auto is_its_start = [&](const Match& reply) {
      return may_begin_reply(match, reply, replies);
    };
    if (match.kind == Kind::frame && match.frame.bytes.size() == unit.size() &&
        std::ranges::none_of(matches, is_its_start))
      frames.push_back(match.frame);
  }
}

bool MessageSet::split_run(ByteView unit, std::vector<Frame>& frames,
                           const ReplyContext& replies) const {
  return walk(unit, frames, replies) == unit.size() && !frames.empty();
}

Split MessageSet::split(ByteView unit, std::vector<Frame>& frames,
                        const ReplyContext& replies) const {
  frames.clear();
  if (plain_size_ != SIZE_MAX && unit.size() <= plain_size_) {
    if (unit.size() == plain_size_) frames.push_back({messages_[0], unit, unit});
    return frames.empty() ? Split::none : Split::whole;
  }
  add_exact(unit, frames, replies);
  if (frames.size() > 1) keep_best(frames);
  const bool settled =
      !frames.empty() && (!is_guessing() || rank(*frames[0].message).first == Marking::checksum);
  if (settled) return frames.size() == 1 ? Split::whole : Split::ambiguous;
  if (!alternatives_.empty()) return choose_run(unit, frames, replies);
  return split_run(unit, frames, replies) ? Split::whole : Split::none;
}

// `frames` comes in with the messages that are exactly the unit, and runs of frames join them.
Split MessageSet::choose_run(ByteView unit, std::vector<Frame>& frames,
                             const ReplyContext& replies) const {
  std::vector<Frame> run;
  std::vector<Frame> chosen = frames;
  for (const MessageSet& alternative : alternatives_) {
    if (!alternative.split_run(unit, run, replies)) continue;
    if (alternative.marking_ == Marking::checksum || replies.awaits(*run[0].message)) {
      frames = run;
      return Split::whole;
    }
    if (run.size() == 1 || (is_guessing() && !std::ranges::all_of(run, is_clean))) continue;
    if (!is_fallback_frame(run[0])) std::erase_if(frames, is_fallback_frame);
    if (is_fallback_frame(run[0]) && !std::ranges::all_of(frames, is_fallback_frame)) continue;
    frames.push_back(run.front());
    chosen = run;
  }
  if (frames.size() > 1) return Split::ambiguous;
  // A run of a message that any bytes fit is no evidence for that message.
  if (frames.empty() || (is_guessing() && chosen.size() > 1 && !is_constrained(chosen[0]))) {
    return Split::none;
  }
  if (is_guessing() && chosen.size() == 1 && fits_only_by_size(chosen[0])) return Split::none;
  frames = chosen;
  return Split::whole;
}

void MessageSet::deliver_and_follow(Frame frame, const Place& place, ReplyContext& replies,
                                    FrameSink& sink) {
  frame.request = replies.request;
  sink.frame(frame, place);
  replies.follow(*frame.message, frame.bytes);
}

void MessageSet::deliver(const std::vector<Frame>& frames, const Place& place,
                         ReplyContext& replies, FrameSink& sink) const {
  for (const Frame& frame : frames) {
    if (frame.message != nullptr) {
      deliver(frame, place, replies, sink);
    } else {
      sink.fault(fault_for(frame.bytes, place, replies));
      sink.skipped(frame.bytes);
    }
  }
}

void MessageSet::split_and_deliver(ByteView unit, const Place& place, std::vector<Frame>& scratch,
                                   ReplyContext& replies, FrameSink& sink) const {
  if (split(unit, scratch, replies) != Split::whole) {
    const bool is_slotted = has_slots(unit);
    const std::size_t size = is_slotted ? uniform_size_ : unit.size();
    scratch.clear();
    for (std::size_t at = 0; at < unit.size(); at += size) {
      const ByteView slot = unit.subspan(at, size);
      const BestMatch found =
          is_slotted ? find(slot, {.at_end = true, .replies = &replies}) : BestMatch{};
      scratch.push_back(found.is_one_frame() ? found.frame : Frame{nullptr, slot});
    }
  }
  deliver(scratch, place, replies, sink);
}

}  // namespace rover
