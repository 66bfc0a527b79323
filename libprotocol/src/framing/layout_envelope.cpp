#include "framing/layout_envelope.hpp"

#include <bitset>

#include "codec/layout_message.hpp"

namespace rover {
namespace {

/// The constant bits in one byte of a frame.
struct Marker {
  std::size_t at;
  std::uint8_t mask;
  std::uint8_t value;
};

std::vector<Marker> markers_of(const Layout& layout) {
  Bytes masks(layout.size + bit_slack);
  for (const auto& [field, range, name] : elements_of(layout)) {
    for (std::size_t bit = 0; field->is_constant() && bit < range.size; ++bit) {
      write_bits(masks.data(), {range.offset + bit, 1, range.least_first}, 1);
    }
  }
  const Bytes values = constant_bits(layout);
  std::vector<Marker> markers;
  for (std::size_t at = 0; at < layout.size; ++at) {
    if (masks[at] != 0) markers.push_back({at, masks[at], values[at]});
  }
  return markers;
}

/// All that is needed to check a message's frames. With hundreds of messages, each look into the
/// message itself would miss the cache.
struct Candidate {
  const Message* message;
  std::size_t size;
  std::vector<Marker> markers;
  std::vector<ChecksumField> checksums;
};

using Candidates = std::vector<const Candidate*>;

/// Finds the few messages that some bytes could be, by the constants in which the messages differ.
/// Each node looks at one byte: its key.
class KeyTree {
 public:
  explicit KeyTree(Candidates candidates, int depth = 0) : all_(std::move(candidates)) {
    constexpr int deepest = 16;  // bounds the work for a file whose messages share no key
    if (all_.size() == 1) only_ = all_[0];
    if (all_.size() < 2 || depth == deepest || !choose_key()) return;
    std::map<std::uint8_t, Candidates> keyed;
    Candidates others;
    for (const Candidate* candidate : all_) {
      const auto key = std::ranges::find(candidate->markers, at_, &Marker::at);
      const bool has_key = key != candidate->markers.end() && key->mask == mask_;
      (has_key ? keyed[key->value] : others).push_back(candidate);
    }
    children_.reserve(keyed.size());
    by_key_.resize(mask_ + 1U);
    for (const auto& [key, group] : keyed) by_key_[key] = &children_.emplace_back(group, depth + 1);
    if (!others.empty()) without_key_ = std::make_unique<KeyTree>(others, depth + 1);
  }

  void look_up(ByteView bytes, Candidates& found) const {
    if (only_ != nullptr) return found.push_back(only_);
    if (by_key_.empty() || at_ >= bytes.size()) {
      for (const Candidate* candidate : all_) found.push_back(candidate);
      return;
    }
    if (const KeyTree* keyed = by_key_[bytes[at_] & mask_]) keyed->look_up(bytes, found);
    if (without_key_) without_key_->look_up(bytes, found);
  }

 private:
  /// Takes the bits that have the most different values. False if none have two.
  bool choose_key() {
    std::map<std::pair<std::size_t, std::uint8_t>, std::bitset<256>> values;
    for (const Candidate* candidate : all_) {
      for (const Marker& marker : candidate->markers)
        values[{marker.at, marker.mask}].set(marker.value);
    }
    std::size_t most = 1;
    for (const auto& [bits, seen] : values) {
      if (seen.count() > most) std::tie(at_, mask_) = bits;
      most = std::max(most, seen.count());
    }
    return most > 1;
  }

  const Candidate* only_ = nullptr;  ///< spares a look into `all_`
  Candidates all_;
  std::size_t at_ = 0;
  std::uint8_t mask_ = 0;
  std::vector<const KeyTree*> by_key_;
  std::vector<KeyTree> children_;
  std::unique_ptr<KeyTree> without_key_;
};

class LayoutEnvelope final : public Envelope {
 public:
  explicit LayoutEnvelope(const Messages& messages) {
    candidates_.reserve(messages.size());
    for (const Message* message : messages) {
      const Layout& layout = static_cast<const LayoutMessage*>(message)->layout();
      candidates_.push_back({message, layout.size, markers_of(layout), checksums_of(layout)});
      found_.push_back(&candidates_.back());
    }
    keys_ = std::make_unique<KeyTree>(found_);
  }

  void open(ByteView bytes, const MatchRules& /*rules*/, std::vector<Match>& matches) override {
    found_.clear();
    keys_->look_up(bytes, found_);
    if (found_.size() > 1) std::ranges::sort(found_);  // into the order of the file
    for (const Candidate* candidate : found_) {
      __builtin_prefetch(candidate->message);  // it comes while the checksum is worked out
      const ByteView frame = bytes.first(std::min(bytes.size(), candidate->size));
      const Match::Kind kind = check(*candidate, frame);
      if (kind != Match::Kind::no) matches.push_back({kind, {candidate->message, frame, frame}});
    }
  }

 private:
  static Match::Kind check(const Candidate& candidate, ByteView frame) {
    for (const Marker& marker : candidate.markers) {
      if (marker.at >= frame.size()) break;
      if ((frame[marker.at] & marker.mask) != marker.value) return Match::Kind::no;
    }
    if (frame.size() < candidate.size) return Match::Kind::partial;
    for (const ChecksumField& field : candidate.checksums) {
      if (read_bits(frame, field.bits) != field.over(frame)) return Match::Kind::damaged;
    }
    return Match::Kind::frame;
  }

  std::vector<Candidate> candidates_;
  std::unique_ptr<KeyTree> keys_;
  Candidates found_;
};

}  // namespace

Protocol make_layout_protocol(ProtocolSchema schema) {
  Protocol protocol{schema.name, schema.description, std::move(schema.source)};
  protocol.serial = schema.serial;
  for (Layout& layout : schema.messages)
    protocol.add(std::make_unique<LayoutMessage>(std::move(layout)));
  protocol.make_envelope = [](const Protocol&, const Messages& messages) {
    return std::make_unique<LayoutEnvelope>(messages);
  };
  return protocol;
}

}  // namespace rover
