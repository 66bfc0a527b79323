// What a value of a record means on an axis.
#pragma once

#include "codec/message.hpp"
#include "rover-plot/trace.hpp"

namespace rover::plot {

/// A finite number that an axis can hold, or else a gap.
double plotted_number(const Value& value);

/// The same for a number in quotes too.
double spelled_number(const Value& value);

/// A null, or one of the ways in which records and sketches spell NaN and infinity.
bool means_no_number(const Value& value);

/// "21.5 C" or "4,312": a quantity that we cannot read, and no name.
bool begins_as_number(std::string_view text);

struct Moment {
  double seconds = 0;  ///< since 1970, or without a date since midnight
  bool has_date = true;
};

/// ISO 8601, or a time of day such as NMEA's.
std::optional<Moment> spelled_time(const Value& value);

}  // namespace rover::plot
