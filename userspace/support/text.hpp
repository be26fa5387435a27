// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace vbyone {

// Without white space or NULs at either end.
std::string_view trim(std::string_view text);

// Of ASCII letters only.
bool equals_ignoring_case(std::string_view left, std::string_view right);

// Only the letters and digits, in lower case: what two spellings of a name have in common.
std::string fold_name(std::string_view name);

// Makes "a, b" of "a" and "b".
void add_to_list(std::string& list, std::string_view item);

// The whole text as a decimal or 0x integer. A leading zero does not mean octal.
std::optional<long long> parse_integer(std::string_view text);

// The whole text as a finite number with a decimal point, whatever the locale.
std::optional<double> parse_number(std::string_view text);

// Control characters become \xNN, so that foreign text cannot steer the terminal.
std::string printable(std::string_view text);

// As in 2026-03-01T08:30:00.250Z.
std::string utc_timestamp(std::chrono::system_clock::time_point time);

}  // namespace vbyone
