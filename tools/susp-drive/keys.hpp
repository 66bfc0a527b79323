#pragma once

#include "core/time.hpp"
#include "susp-drive/speeds.hpp"

namespace rover {

/// Turns key presses into speeds. Up and down change the speed a step; left and right, the turn.
///
/// A terminal does not say when a key is let go. A held key comes once, again after a long delay,
/// and then quickly; so the same key twice in quick succession is held, and its silence is its
/// release.
class Keys {
 public:
  enum class Action { none, command, quit };

  explicit Keys(int most) : most_(most) {}

  /// Takes one byte from the terminal.
  Action press(char byte, Instant now);

  /// Acts on a silence, which may be a release, or may show that Esc began no sequence.
  Action tick(Instant now);
  Instant deadline() const;

  Motion motion() const;

  /// After a stop, driving begins again from standstill.
  void reset() {
    forward_ = turn_ = 0;
    may_reverse_ = was_held_ = false;
  }

 private:
  /// `obeyed` is an Esc that has stopped the rover, but may yet turn out to begin a sequence.
  /// `function` is the Linux console's ESC [ [, which a letter follows.
  enum class Escape { none, begun, obeyed, sequence, function };

  Action act(char key, Instant now);
  void change_speed(int change, Duration pause);

  int most_;
  int forward_ = 0;
  int turn_ = 0;
  Escape escape_ = Escape::none;
  Instant last_byte_at_{};
  char last_key_ = 0;
  Instant last_key_at_{};
  bool is_held_ = false;
  bool was_held_ = false;    ///< another key has ended the repeats of one that may be let go unseen
  bool is_braking_ = false;  ///< the last key has slowed the rover, and may still be down
  bool may_reverse_ = false;  ///< it came again at standstill: as a new press, or its first repeat
};

}  // namespace rover
