// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/level.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::fleet {

Level::Level(std::string_view text) {
  std::string_view number = trim(text);
  if (number.starts_with('+') || number.starts_with('-') || number.ends_with('+') ||
      number.ends_with('-')) {
    throw UsageError(
        fmt::format("'{}' is a step; give the level itself, such as 600 or 60%", printable(text)));
  }
  is_percentage_ = number.ends_with('%');
  if (is_percentage_) {
    value_ = parse_number(trim(number.substr(0, number.size() - 1))).value_or(-1);
  } else {
    value_ = static_cast<double>(parse_integer(number).value_or(-1));
  }
  if (value_ < 0 || (is_percentage_ && value_ > 100)) {
    throw UsageError(
        fmt::format("LEVEL must be a whole number, or from 0% to 100%, not '{}'", printable(text)));
  }
}

int Level::of(int top) const {
  if (is_percentage_) {
    return std::max(static_cast<int>(std::lround(value_ * top / 100)), value_ > 0 ? 1 : 0);
  }
  if (value_ > top) throw UsageError(fmt::format("the top level is {}, not {:.0f}", top, value_));
  return static_cast<int>(value_);
}

std::chrono::milliseconds parse_fade_time(std::string_view text) {
  constexpr double kHour = 3'600'000;
  const std::string_view time = trim(text);
  // A bare number could be meant in seconds or in milliseconds.
  if (time == "0") return {};
  for (const auto& [unit, worth] : {std::pair<std::string_view, double>{"ms", 1},
                                    {"s", 1000},
                                    {"min", 60'000},
                                    {"m", 60'000},
                                    {"h", kHour}}) {
    if (!time.ends_with(unit)) continue;
    const auto count = parse_number(trim(time.substr(0, time.size() - unit.size())));
    if (count && *count >= 0 && *count * worth <= kHour) {
      return std::chrono::milliseconds(std::lround(*count * worth));
    }
  }
  throw UsageError(fmt::format(
      "--fade takes a time of up to 1h with its unit, such as 500ms, 2s or 10min, not '{}'",
      printable(text)));
}

int level_between(int from, int to, double share, bool is_linear) {
  // Lightness follows the cube root of the light.
  const double power = is_linear ? 3 : 1;
  const double root = std::lerp(std::pow(from, 1 / power), std::pow(to, 1 / power), share);
  return static_cast<int>(std::lround(std::pow(root, power)));
}

}  // namespace vbyone::fleet
