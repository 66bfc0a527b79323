#include <fcntl.h>

#include "common/cli/input.hpp"
#include "common/live/session.hpp"
#include "core/unicode.hpp"
#include "rover-plot/live_view.hpp"
#include "rover-plot/options.hpp"
#include "rover-plot/record_reader.hpp"
#include "rover-plot/svg.hpp"
#include "rover-plot/text_chart.hpp"
#include "rover/error.hpp"

namespace rover::plot {
namespace {

class Plotter final : public RecordSink {
 public:
  Plotter(Console& console, const Catalog& catalog, const PlotOptions& options)
      : console_(console),
        options_(options),
        collector_(catalog, options.wanted),
        view_(console.out, collector_) {}

  void run() {
    for (const std::string& path : options_.files) {
      try {
        Input input(path);
        if (!read(input)) break;
      } catch (const IoError& error) {
        console_.report(Status::failed, error.what());
      }
    }
    const Chart chart = make_chart(collector_, options_.last_span);
    if (chart.panels.empty()) return explain_absence(chart);
    draw(chart);
    if (!chart.choice.empty()) console_.report(Status::success, chart.choice);
    report_shortcomings(chart);
  }

 private:
  void record(const Value& object, std::string_view /*text*/, std::uint64_t /*line*/) override {
    collector_.add(object);
  }

  void bad_record(std::uint64_t line, const std::string& why) override {
    console_.error(
        fmt::format("{}{}: {}", source_, line == 0 ? "" : fmt::format(":{}", line), why));
  }

  /// False if a signal ended it. What has come until then is still plotted.
  bool read(Input& input) {
    constexpr int pipe_size = 1 << 20;  // so that the producer need not wait while we draw
    if (input.is_piped()) ::fcntl(input.fd(), F_SETPIPE_SZ, pipe_size);
    source_ = input.name();
    const bool is_live = options_.may_be_live && (input.is_piped() || input.is_device());
    AnyRecordReader reader(*this);
    Session session(console_);
    while (Clock::now() < session.stop_at()) {
      if (is_live) view_.refresh(Clock::now());
      Poller& poller = session.begin();
      poller.watch(input.fd(), POLLIN);
      poller.wake_at(std::min(session.stop_at(), is_live ? view_.deadline() : never));
      session.wait();
      if (session.take_suspend_request()) session.suspend();
      session.grant_grace(input.is_piped() ? signal_grace : Duration{});
      if (session.take_resumed()) view_.start_anew();
      if (poller.readable(input.fd()) && !read_once(input, reader))
        return session.latest_stop_requests() == 0;
    }
    if (!input.is_piped()) console_.error(source_ + ": interrupted, so only its start is plotted");
    return false;
  }

  /// False at the end of the input.
  bool read_once(Input& input, InputReader& reader) {
    const std::optional<std::string_view> chunk = input.read();
    collector_.set_arrival(to_seconds(Clock::now().time_since_epoch()));
    chunk ? reader.feed(*chunk) : reader.finish();
    if (chunk) reader.idle();
    return chunk.has_value();
  }

  void draw(const Chart& chart) {
    Output& out = console_.out;
    if (options_.format == PlotOptions::Format::svg) {
      out.write(chart_as_svg(chart));
    } else if (view_.is_on_screen()) {
      view_.draw(chart, "");
    } else {
      out.write(fmt::format("{}\n", fmt::join(chart_as_text(chart, "", still_size(chart),
                                                            Palette(out.shows_colour())),
                                              "\n")));
    }
    out.flush();
  }

  /// It leaves room for the prompt, but grows rather than lose a panel.
  static ScreenSize still_size(const Chart& chart) {
    const ScreenSize size = chosen_size();
    std::size_t needed = 4 + chart.caveats.size();
    for (const Panel& panel : chart.panels)
      needed += panel.curves.size() + (panel.levels.empty() ? 3 : panel.levels.size());
    return {size.columns, std::max(size.rows, needed + 3) - 3};
  }

  void report_shortcomings(const Chart& chart) {
    const Collector::Counts& counts = collector_.counts();
    const bool is_incomplete = counts.hit_a_limit || chart.has_too_many_names ||
                               (options_.wanted.strict && counts.with_warnings != 0);
    if (is_incomplete) console_.raise(Status::rejected);
    for (const std::string& line : collector_.missing()) console_.report(Status::rejected, line);
    if (options_.last_span == Span::window && !collector_.is_timed() && !view_.is_on_screen())
      console_.report(Status::success, "--window needs _ts, or a time in --x");
    // Text has them in its last lines, which are before the reader's eyes.
    if (options_.format == PlotOptions::Format::text && console_.out.is_terminal()) return;
    for (const std::string& caveat : chart.caveats) console_.report(Status::success, caveat);
  }

  void explain_absence(const Chart& chart) {
    const Collector::Counts& counts = collector_.counts();
    const std::vector<std::string> missing = collector_.missing();
    if (counts.records == 0 && counts.of_other_messages != 0) {
      console_.report(Status::rejected, "no record is of " + quote(options_.wanted.messages));
    } else if (counts.records == 0) {
      if (console_.status() == Status::success)
        console_.report(Status::rejected, "no records came");
    } else if (missing.empty() && !collector_.has_plotted() && !chart.caveats.empty()) {
      for (const std::string& line : chart.caveats) console_.report(Status::rejected, line);
    } else if (missing.empty()) {
      console_.report(Status::rejected,
                      "the records have no number to plot; a recording needs rover-decode first");
    } else {
      for (const std::string& line : missing) console_.report(Status::rejected, line);
    }
  }

  Console& console_;
  const PlotOptions& options_;
  Collector collector_;
  LiveView view_;
  std::string source_;
};

}  // namespace
}  // namespace rover::plot

int main(int argc, char** argv) {
  return rover::run_tool("rover-plot", [&](rover::Console& console) {
    const rover::plot::PlotOptions options = rover::plot::read_plot_options(console, argc, argv);
    const rover::Catalog catalog = options.protocol.load();
    rover::plot::Plotter(console, catalog, options).run();
  });
}
