// SPDX-License-Identifier: GPL-2.0-only
#include "trace/quantity.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <span>
#include <string>
#include <utility>

#include "support/text.hpp"

namespace vbyone::trace {
namespace {

using Scale = std::pair<std::string_view, double>;

// Folded. Micro comes as the micro sign, as Greek mu, and as the micro sign in Latin-1.
constexpr Scale kSeconds[] = {{"s", 1},
                              {"sec", 1},
                              {"second", 1},
                              {"ms", 1e-3},
                              {"msec", 1e-3},
                              {"millisecond", 1e-3},
                              {"us", 1e-6},
                              {"usec", 1e-6},
                              {"\xc2\xb5s", 1e-6},
                              {"\xce\xbcs", 1e-6},
                              {"\xb5s", 1e-6},
                              {"microsecond", 1e-6},
                              {"ns", 1e-9},
                              {"nanosecond", 1e-9},
                              {"ps", 1e-12},
                              {"picosecond", 1e-12},
                              {"fs", 1e-15},
                              {"femtosecond", 1e-15}};
constexpr Scale kVolts[] = {{"v", 1},     {"vdc", 1},     {"volt", 1},        {"voltage", 1},
                            {"mv", 1e-3}, {"mvdc", 1e-3}, {"millivolt", 1e-3}};
constexpr Scale kRatePrefixes[] = {{"", 1}, {"k", 1e3}, {"m", 1e6}, {"g", 1e9}};

std::optional<double> look_up(std::span<const Scale> scales, std::string_view unit) {
  const std::string folded = fold_name(unit);
  for (const auto& [name, worth] : scales) {
    const bool plural = name.size() > 2 && folded == std::string(name) + 's';
    if (folded == name || plural) return worth;
  }
  return std::nullopt;
}

// The number at the start, and the unit after it.
std::pair<std::optional<double>, std::string_view> split_quantity(std::string_view text) {
  text = trim(text);
  const std::size_t end = std::min(text.find_first_not_of("0123456789+-.,eE"), text.size());
  return {parse_decimal(text.substr(0, end)), trim(text.substr(end))};
}

std::optional<double> parse_scaled(std::span<const Scale> scales, std::string_view text) {
  const auto [number, unit] = split_quantity(text);
  const std::optional<double> worth = unit.empty() ? 1 : look_up(scales, unit);
  return number && worth ? std::optional(*number * *worth) : std::nullopt;
}

// In the pattern, 9 stands for any digit.
bool fits(std::string_view text, std::string_view pattern) {
  return std::equal(text.begin(), text.end(), pattern.begin(), pattern.end(),
                    [](char c, char p) { return p == '9' ? is_digit(c) : c == p; });
}

int digits_at(std::string_view text, std::size_t at, std::size_t count) {
  int value = 0;
  for (const char digit : text.substr(at, count)) value = 10 * value + (digit - '0');
  return value;
}

}  // namespace

std::optional<double> parse_decimal(std::string_view text) {
  if (const std::optional<double> value = parse_number(text)) return value;
  std::array<char, 64> copy;
  const std::size_t comma = text.find(',');
  if (comma == text.npos || text.size() > copy.size()) return std::nullopt;
  text.copy(copy.data(), text.size());
  copy[comma] = '.';
  return parse_number({copy.data(), text.size()});
}

std::optional<double> seconds_in(std::string_view unit) { return look_up(kSeconds, unit); }
std::optional<double> volts_in(std::string_view unit) { return look_up(kVolts, unit); }

std::optional<double> parse_seconds(std::string_view text) { return parse_scaled(kSeconds, text); }
std::optional<double> parse_volts(std::string_view text) { return parse_scaled(kVolts, text); }

std::optional<double> parse_sample_rate(std::string_view text) {
  const auto [number, unit] = split_quantity(text);
  std::string prefix = fold_name(unit);
  for (const std::string_view suffix : {"hz", "sas", "ss", "sps"}) {
    if (prefix.ends_with(suffix)) prefix.resize(prefix.size() - suffix.size());
  }
  const std::optional<double> worth = look_up(kRatePrefixes, prefix);
  if (!number || !worth) return std::nullopt;
  const double hertz = *number * *worth;
  return hertz >= 1 && hertz <= 1e12 ? std::optional(hertz) : std::nullopt;
}

std::optional<Time> parse_timestamp(std::string_view text) {
  namespace chrono = std::chrono;
  constexpr std::size_t kSecondsAt = 17;
  const std::string_view start = text.substr(0, kSecondsAt + 2);
  if (!fits(start, "9999-99-99T99:99:99") && !fits(start, "9999-99-99 99:99:99")) return {};
  const auto date =
      chrono::year(digits_at(text, 0, 4)) / digits_at(text, 5, 2) / digits_at(text, 8, 2);
  int minutes = 60 * digits_at(text, 11, 2) + digits_at(text, 14, 2);

  const std::size_t zone_at = std::min(text.find_first_of("Z+-", kSecondsAt), text.size());
  const std::string_view zone = text.substr(zone_at);
  if (!zone.empty() && zone != "Z") {
    const std::string_view offset = zone.substr(1);
    if (zone[0] == 'Z' || (!fits(offset, "99:99") && !fits(offset, "9999"))) return {};
    const int ahead = 60 * digits_at(offset, 0, 2) + digits_at(offset, offset.size() - 2, 2);
    minutes += zone[0] == '+' ? -ahead : ahead;
  }
  const std::optional<double> seconds =
      parse_decimal(text.substr(kSecondsAt, zone_at - kSecondsAt));
  if (!date.ok() || !seconds || *seconds >= 61) return {};
  const Time whole =
      (chrono::sys_days(date).time_since_epoch().count() * Time{1440} + minutes) * 60;
  if (std::abs(whole) >= kLatestTime / kSecond) return {};
  return whole * kSecond + std::llround(*seconds * kSecond);
}

std::optional<Time> to_time(double seconds) {
  if (!(std::abs(seconds) <= to_seconds(kLatestTime))) return std::nullopt;
  return std::llround(seconds * kSecond);
}

Time to_resolution(double sample_period_seconds) {
  // The slack keeps a whole number of nanoseconds from being rounded up by its last bit.
  const double nanoseconds = std::ceil(sample_period_seconds * kSecond * (1 - 1e-12));
  return static_cast<Time>(std::clamp(nanoseconds, 1.0, static_cast<double>(kSecond)));
}

}  // namespace vbyone::trace
