#include "susp-drive/keys.hpp"

namespace rover {
namespace {

using std::chrono::milliseconds;

constexpr int steps = 8;

/// Keyboards repeat every 25 to 100 ms, after a delay of 250 to 660 ms. Fingers tap more slowly.
constexpr Duration slowest_repeat = milliseconds(110);
constexpr Duration longest_repeat_delay = milliseconds(700);

/// Keys closer than this were pasted, or queued on their way.
constexpr Duration fastest_repeat = milliseconds(2);

constexpr Duration release_silence = milliseconds(200);

/// The bytes of an arrow key come within this.
constexpr Duration escape_silence = milliseconds(50);

}  // namespace

Keys::Action Keys::press(char byte, Instant now) {
  last_byte_at_ = now;
  const Escape before = std::exchange(escape_, byte == '\x1b' ? Escape::begun : Escape::none);
  const bool follows_escape = before == Escape::begun || before == Escape::obeyed;
  if (follows_escape && is_one_of(byte, "[O")) escape_ = Escape::sequence;
  if (before == Escape::sequence && byte == '[') escape_ = Escape::function;
  if (before == Escape::function && is_letter(byte)) return Action::none;
  if (before == Escape::sequence && (is_digit(byte) || byte == ';')) escape_ = Escape::sequence;
  if (escape_ >= Escape::sequence) return Action::none;
  const char key = is_letter(byte) ? static_cast<char>(byte | 0x20) : byte;
  if (before == Escape::begun) return act(key == 'q' ? key : ' ', now);  // it was Esc itself
  if (escape_ == Escape::begun) return Action::none;
  if (before == Escape::sequence && is_one_of(byte, "ABCD")) return act("wsda"[byte - 'A'], now);
  if (before == Escape::sequence && byte != ' ') return Action::none;
  return act(key, now);
}

Keys::Action Keys::act(char key, Instant now) {
  if (key == 'q' || key == '\x04') return Action::quit;
  if (!is_one_of(key, "wasd ")) return Action::none;
  const Duration pause = now - std::exchange(last_key_at_, now);
  if (std::exchange(last_key_, key) != key) {
    was_held_ = was_held_ || is_held_;
    is_held_ = is_braking_ = may_reverse_ = false;
  } else if (pause >= fastest_repeat && pause <= slowest_repeat) {
    is_held_ = true;
  }
  if (key == ' ') reset();
  if (is_one_of(key, "ws")) change_speed(key == 'w' ? 1 : -1, pause);
  if (is_one_of(key, "ad")) turn_ = std::clamp(turn_ + (key == 'd' ? 1 : -1), -steps, steps);
  return Action::command;
}

void Keys::change_speed(int change, Duration pause) {
  if (pause > longest_repeat_delay) is_braking_ = false;
  if (is_braking_ && forward_ == 0) {
    may_reverse_ = !is_held_ && pause > slowest_repeat;
    return;
  }
  is_braking_ = forward_ * change < 0;
  // The first press after a turn only straightens the course.
  if (turn_ == 0 || forward_ * change <= 0) forward_ = std::clamp(forward_ + change, -steps, steps);
  turn_ = 0;
}

Instant Keys::deadline() const {
  const Instant escape_at = escape_ == Escape::begun ? last_byte_at_ + escape_silence : never;
  if (is_held_) return std::min(escape_at, last_key_at_ + release_silence);
  if (may_reverse_) return std::min(escape_at, last_key_at_ + slowest_repeat);
  return std::min(escape_at, was_held_ ? last_key_at_ + longest_repeat_delay : never);
}

Keys::Action Keys::tick(Instant now) {
  if (now < deadline()) return Action::none;
  if (may_reverse_ && escape_ != Escape::begun) {  // no repeat has followed, so it was a new press
    forward_ = last_key_ == 'w' ? 1 : -1;
    may_reverse_ = false;
  } else {
    reset();
    last_key_ = 0;
  }
  if (escape_ == Escape::begun) escape_ = Escape::obeyed;
  is_held_ = is_braking_ = false;
  return Action::command;
}

Motion Keys::motion() const {
  if (forward_ == 0 && turn_ == 0) return std::nullopt;
  const auto speed = [this](int step) { return std::clamp(step, -steps, steps) * most_ / steps; };
  return Speeds{speed(forward_ + turn_), speed(forward_ - turn_)};
}

}  // namespace rover
