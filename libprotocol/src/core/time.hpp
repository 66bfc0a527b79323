#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rover {

using Clock = std::chrono::steady_clock;
using Instant = Clock::time_point;
using Duration = std::chrono::nanoseconds;

inline constexpr Instant never = Instant::max();

/// How long a tool that passes commands on keeps doing so after a signal. The signal reaches a
/// whole pipeline at once, and the producer's STOP comes after it.
inline constexpr Duration signal_grace = std::chrono::milliseconds(500);

std::int64_t unix_time_us();
inline std::int64_t unix_time_ms() { return unix_time_us() / 1000; }

inline double to_seconds(Duration time) { return std::chrono::duration<double>(time).count(); }

/// Saturates at about 30 years, so that adding the result to a clock reading cannot overflow.
Duration from_seconds(double seconds);

/// "250ms", "2s", "1.5m", "1h", or a bare number of seconds.
std::optional<Duration> parse_duration(std::string_view text);

std::string duration_text(Duration time);

/// Milliseconds since 1970. Without a zone the time is local, as the standard has it.
std::optional<std::int64_t> parse_iso8601(std::string_view text);

/// "2026-12-20T01:30:00.000Z"; empty outside the years 1970 to 9999.
std::string iso8601_text(std::int64_t unix_ms);

}  // namespace rover
