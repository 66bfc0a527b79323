#include "rover-plot/choice.hpp"

namespace rover::plot {
namespace {

constexpr std::size_t most_chosen_curves = 6;
constexpr std::size_t most_chosen_panels = 4;

/// Numbers without a unit may be anything, so they share a panel unless one would then look flat.
/// One that was chosen because it changes must be seen to, whatever its unit.
bool may_share(const SeriesGroup& panel, const Series& newcomer, bool was_named) {
  const std::string& unit = newcomer.identity().unit;
  if (newcomer.is_steps() || panel[0]->is_steps() || unit != panel[0]->identity().unit)
    return false;
  const double flat_share = unit.empty() ? 0.05 : (was_named ? 0 : 0.01);
  Range both = newcomer.extent();
  for (const Series* series : panel) both.include(series->extent());
  const auto stays_visible = [&](const Series* series) {
    return series->extent().span() == 0 || series->extent().span() >= both.span() * flat_share;
  };
  return stays_visible(&newcomer) && std::ranges::all_of(panel, stays_visible);
}

/// False if it would need one panel too many.
bool place(const Series& series, std::vector<SeriesGroup>& panels, bool was_named) {
  for (SeriesGroup& panel : panels) {
    if (!may_share(panel, series, was_named)) continue;
    panel.push_back(&series);
    return true;
  }
  if (!was_named && panels.size() == most_chosen_panels) return false;
  panels.push_back({&series});
  return true;
}

template <typename Test>
SeriesGroup series_that(const Collector& collector, Test passes) {
  SeriesGroup found;
  for (const Series& series : collector.series()) {
    if (passes(series)) found.push_back(&series);
  }
  return found;
}

SeriesGroup candidates(const Collector& collector) {
  const auto is_number = [](const Series& series) {
    return series.has_numbers() && !series.is_steps();
  };
  // Under --by, the one servo that does not move is what someone is looking for.
  const auto changes_somewhere = [&](const Series& own) {
    return !collector.wanted().by.empty() &&
           std::ranges::any_of(collector.series(), [&](const Series& other) {
             return other.has_changed() && other.identity().path == own.identity().path &&
                    other.identity().message == own.identity().message;
           });
  };
  SeriesGroup found = series_that(collector, [&](const Series& series) {
    return is_number(series) && (series.has_changed() || changes_somewhere(series));
  });
  // Text with ever new values, such as hex, is no named value.
  const auto is_changing_name = [](const Series& series) {
    return series.has_changed() && series.is_steps() && series.undrawn() == 0;
  };
  if (found.empty()) found = series_that(collector, is_changing_name);
  if (found.empty()) found = series_that(collector, is_number);
  // A measurement is likelier than a counter, an element of a long list, a setting or a code. The
  // classes are coarse, so that a live picture settles.
  std::ranges::stable_sort(found, {}, [](const Series* series) {
    const Series::Identity& identity = series->identity();
    return std::tuple(series->counts_up(), contains(identity.path, "["), series->changes_seldom(),
                      identity.unit.empty());
  });
  return found;
}

}  // namespace

Choice choose_series(const Collector& collector) {
  Choice choice;
  if (!collector.wanted().fields.empty()) {
    SeriesGroup named = series_that(collector, [](const Series&) { return true; });
    std::ranges::stable_sort(named, {}, [](const Series* one) { return one->identity().rank; });
    for (const Series* series : named) place(*series, choice.panels, true);
    return choice;
  }
  std::size_t curves = 0;
  for (const Series* series : candidates(collector)) {
    const bool is_placed = curves < most_chosen_curves && !series->is_abandoned() &&
                           place(*series, choice.panels, false);
    ++(is_placed ? curves : choice.passed_over);
  }
  return choice;
}

}  // namespace rover::plot
