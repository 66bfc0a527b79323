#include "common/watch/watch_table.hpp"

#include <cmath>

#include "common/watch/sparkline.hpp"
#include "core/unicode.hpp"

namespace rover {
namespace {

constexpr std::size_t history_length = 400;
constexpr std::size_t tallies_kept = 12;
constexpr std::size_t most_values = 1024;
constexpr std::size_t shortest_sparkline = 6;
constexpr std::size_t narrowest_name = 8;
constexpr std::size_t column_gap = 2;
constexpr Duration between_tallies = std::chrono::milliseconds(200);
constexpr Duration highlight_time = std::chrono::milliseconds(800);

template <typename T>
void push_recent(std::deque<T>& recent, T item, std::size_t most) {
  if (recent.size() == most) recent.pop_front();
  recent.push_back(item);
}

std::size_t left_of(std::size_t room, std::size_t used) { return room - std::min(room, used); }

/// Several senders share one link, and each has values of its own.
std::string sender_of(const Value& record, const Message* message) {
  const std::string sender = message != nullptr ? message->rules().sender_of(record) : "";
  return sender.empty() ? sender : "  from " + sender;
}

}  // namespace

void WatchTable::add(const Value& record, const Message* message, Instant now) {
  const std::string_view name = message != nullptr ? record["message"].text : "(bytes)";
  const std::string sender = sender_of(record, message);
  Entry& entry = entries_[fmt::format("{}  {}{}", name, record["_dir"].text, sender)];
  ++entry.count;
  entry.left_out = 0;
  entry.heard = now;
  if (entry.tallies.empty() || now - entry.tallies.back().time >= between_tallies)
    push_recent(entry.tallies, {now, entry.count}, tallies_kept);
  Update update{entry, message, now};
  for (const Value& member : record.items) {
    const bool is_in_heading = !sender.empty() && member.key == message->rules().header_key;
    const bool is_value = is_frame_field(member.key) || member.key == "_registers";
    const bool is_wanted =
        keys_.empty() ? is_value && !is_in_heading : std::ranges::count(keys_, member.key) != 0;
    if (is_wanted || member.key == "_hex") take(member, std::string(member.key), update);
  }
  entry.values.resize(update.next);
}

void WatchTable::take(const Value& value, const std::string& path, Update& update) const {
  if (!value.is_scalar() && !value.items.empty()) {
    for (std::size_t index = 0; index < value.items.size(); ++index) {
      const Value& item = value.items[index];
      take(item,
           value.kind == Value::Kind::list ? fmt::format("{}[{}]", path, index)
                                           : fmt::format("{}.{}", path, item.key),
           update);
    }
    return;
  }
  if (update.next == most_values) {
    ++update.entry.left_out;
    return;
  }
  Latest& latest = row_for(path, update);
  TextBuffer shown;
  append_shown(shown, value, latest.field);
  if (!latest.text.empty() && latest.text != view(shown)) latest.changed = update.now;
  latest.text = view(shown);
  const bool is_date = latest.field != nullptr && latest.field->holds == FieldInfo::Holds::time;
  const double number = value.kind == Value::Kind::number ? value.real().value_or(NAN) : NAN;
  if (!is_date && (std::isfinite(number) || !latest.history.empty()))
    push_recent<double>(latest.history, std::isfinite(number) ? number : NAN, history_length);
}

/// Rows follow the record's order. Those that it lacks end up after the others.
WatchTable::Latest& WatchTable::row_for(const std::string& path, Update& update) const {
  std::vector<Latest>& values = update.entry.values;
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(update.next++);
  const auto earlier = std::ranges::find(place, values.end(), path, &Latest::path);
  if (earlier != values.end()) {
    std::rotate(place, earlier, earlier + 1);
    return *place;
  }
  const bool has_units = !unscaled_ && update.message != nullptr;
  return *values.insert(place,
                        {path, has_units ? field_to_show(update.message->info(), path) : nullptr});
}

std::string WatchTable::rate(const Entry& entry, Instant now) {
  const double silence = to_seconds(now - entry.heard);
  const double span = to_seconds(entry.tallies.back().time - entry.tallies.front().time);
  const double period =
      span / static_cast<double>(std::max<std::size_t>(entry.tallies.size() - 1, 1));
  if (silence > std::max(2.0, 3 * period)) return fmt::format("silent for {:.0f} s", silence);
  const auto frames = static_cast<double>(entry.tallies.back().count - entry.tallies.front().count);
  return span > 0 ? fmt::format("{:.1f} Hz", frames / span) : "";
}

void WatchTable::measure(Entry& entry, std::size_t width) {
  Widths& widths = entry.widths;
  for (const Latest& value : entry.values) {
    widths.name = std::max(widths.name, display_width(terminal_safe(value.path)));
    if (value.history.empty()) continue;
    widths.number = std::max(widths.number, display_width(value.text));
    widths.extremes = std::max(widths.extremes, sparkline_extremes(value.history, width).size());
  }
  widths.extremes = std::min(widths.extremes, width / 3);
}

/// With too little room the sparkline goes first, since it means little without its extremes.
std::string WatchTable::history_of(const Latest& value, const Widths& widths, std::size_t width,
                                   const Palette& palette) {
  const std::size_t count = std::min(left_of(width, widths.extremes + column_gap), history_length);
  const std::string extremes =
      sparkline_extremes(value.history, std::max(count, shortest_sparkline));
  if (count < shortest_sparkline || count + 1 + extremes.size() > width)
    return extremes.size() <= width ? palette.paint(extremes, Palette::dim) : "";
  return palette.paint(sparkline(value.history, count), Palette::field_style(0)) + ' ' +
         palette.paint(extremes, Palette::dim);
}

/// The name gives way to the value, and the history takes what both leave.
std::string WatchTable::line_of(const Latest& value, const Widths& widths, Instant now,
                                std::size_t width, const Palette& palette) {
  const bool is_fresh = value.changed != Instant{} && now - value.changed < highlight_time;
  const std::size_t value_width = display_width(value.text);
  const std::size_t room = left_of(width, 2 * column_gap);
  const std::size_t name_width =
      std::min({widths.name, width * 2 / 5, std::max(left_of(room, value_width), narrowest_name)});
  std::string name = terminal_safe(value.path);
  // The end of a path tells it from its neighbours.
  if (display_width(name) > name_width && name_width != 0)
    name = "…" + std::string(last_columns(name, name_width - 1));
  name.append(left_of(name_width, display_width(name)) + column_gap, ' ');
  const std::size_t value_room = left_of(room, name_width);
  std::string line =
      (is_fresh ? "* " : "  ") + name +
      palette.paint(shorten(value.text, value_room), is_fresh ? Palette::highlight : "");
  // One wild number must not cost every row its history.
  const std::size_t column = std::max(value_width, std::min(widths.number, width / 3)) + column_gap;
  const std::string history =
      value.history.empty() ? "" : history_of(value, widths, left_of(value_room, column), palette);
  return history.empty() ? line : line.append(column - value_width, ' ') + history;
}

std::vector<std::string> WatchTable::lines(Instant now, std::size_t width, const Palette& palette) {
  std::vector<std::string> lines;
  for (auto& [name, entry] : entries_) {
    measure(entry, width);
    lines.emplace_back();
    lines.push_back(fmt::format("{}  {}  {}", palette.paint(name, Palette::bold),
                                count_of(entry.count, "frame"), rate(entry, now)));
    for (const Latest& value : entry.values)
      lines.push_back(line_of(value, entry.widths, now, width, palette));
    if (entry.left_out != 0)
      lines.push_back(fmt::format("  and {} more; --fields picks", entry.left_out));
  }
  return lines;
}

}  // namespace rover
