// SPDX-License-Identifier: GPL-2.0-only
// Numbers and units as capture files spell them.
#pragma once

#include <optional>
#include <string_view>

#include "trace/signal.hpp"

namespace vbyone::trace {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

// With a decimal point or a decimal comma, and perhaps a plus sign and an exponent.
std::optional<double> parse_decimal(std::string_view text);

// What one of the unit is worth: "ms" and "milliseconds" give 0.001.
std::optional<double> seconds_in(std::string_view unit);
std::optional<double> volts_in(std::string_view unit);

// "10 us" or "10us". A bare number is in seconds.
std::optional<double> parse_seconds(std::string_view text);
// "3.3", "3.3 V" or "800mV".
std::optional<double> parse_volts(std::string_view text);
// "24 MHz", "24M" or "24 MS/s", from 1 Hz to 1 THz. A bare number is in hertz.
std::optional<double> parse_sample_rate(std::string_view text);

// An ISO 8601 time such as 2024-03-01T12:00:00.25+01:00, counted from 1970.
std::optional<Time> parse_timestamp(std::string_view text);

// No value past kLatestTime.
std::optional<Time> to_time(double seconds);
// Rounded up, and from 1 ns to 1 s.
Time to_resolution(double sample_period_seconds);

}  // namespace vbyone::trace
