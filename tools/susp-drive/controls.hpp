#pragma once

#include "common/cli/input.hpp"
#include "susp-drive/speeds.hpp"

namespace rover {

/// Where commands come from: lines of standard input, or the keyboard.
class Controls {
 public:
  using Command = std::function<void(const Motion&)>;

  virtual ~Controls() = default;

  /// Takes what was read. Returns false if driving is over.
  virtual bool take(std::string_view input) = 0;

  /// Acts on the passing of time, by deadline() at the latest.
  virtual void tick(Instant /*now*/) {}
  virtual Instant deadline() const { return never; }

  /// The rover was stopped without being asked, and why.
  virtual void stopped(std::string_view why) = 0;

  /// Gives the terminal back, until resume().
  virtual void suspend() {}

  /// Drops `stale` input, which came while the tool could not act on it.
  virtual void resume(std::string_view stale) = 0;

  /// Standard input has ended.
  virtual void finish() {}
};

std::unique_ptr<Controls> make_line_controls(Console& console, int most, Controls::Command command);
std::unique_ptr<Controls> make_key_controls(Console& console, int most, Controls::Command command);

}  // namespace rover
