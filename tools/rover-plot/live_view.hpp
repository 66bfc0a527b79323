#pragma once

#include "common/cli/console.hpp"
#include "common/print/screen.hpp"
#include "rover-plot/chart.hpp"

namespace rover::plot {

/// Draws over the top of the ordinary screen, and leaves the cursor in the rows below. What the
/// rest of the pipeline says stays readable there, which it would not on the alternate screen. No
/// mode of the terminal outlasts a frame, so there is nothing to restore even after a kill.
class LiveView {
 public:
  LiveView(Output& out, const Collector& collector) : out_(out), collector_(collector) {}

  /// Draws if it is time to, and the terminal has taken the last frame.
  void refresh(Instant now);
  Instant deadline() const { return next_; }

  /// Others have used the screen meanwhile.
  void start_anew() { size_.reset(); }

  bool is_on_screen() const { return size_.has_value(); }
  void draw(const Chart& chart, std::string_view status);

 private:
  std::string status_text(const Chart& chart, Instant now) const;

  Output& out_;
  const Collector& collector_;
  std::optional<ScreenSize> size_;
  std::uint64_t records_ = 0;
  Instant heard_ = Clock::now();

  /// A file that comes through a pipe has ended by then, and gets only its last picture.
  Instant next_ = heard_ + std::chrono::milliseconds(250);
};

}  // namespace rover::plot
