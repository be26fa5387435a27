// SPDX-License-Identifier: GPL-2.0-only
// Levels and times as people type them, and the path of a fade.
#pragma once

#include <chrono>
#include <string_view>

namespace vbyone::fleet {

// "600", or "60%" of the top level, which is how brightnessctl counts.
class Level {
 public:
  explicit Level(std::string_view text);  // throws UsageError

  // Throws UsageError if it is above `top`. Only 0 and 0% are dark.
  int of(int top) const;

 private:
  double value_;
  bool is_percentage_;
};

// "2s", "500ms" or "10min", up to an hour. Throws UsageError.
std::chrono::milliseconds parse_fade_time(std::string_view text);

// The level at `share` (0 to 1) of a fade that is even to the eye. A linear backlight's levels are
// in proportion to its light; any other's are taken to be even in lightness already.
int level_between(int from, int to, double share, bool is_linear);

}  // namespace vbyone::fleet
