// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "fleet/backlight.hpp"
#include "fleet/level.hpp"

namespace vbyone::fleet {

struct Faded {
  Backlight backlight;
  bool is_taken_over = false;  // by a later command, or by anyone who wrote the level
  std::string failure{};
};

// Takes the backlights to `level` in step, and returns when they are there. The time does not run
// while one of them lights up or holds its duty. One that shows no light goes straight there.
std::vector<Faded> fade(const std::vector<Backlight>& backlights, const Level& level,
                        std::chrono::milliseconds time);

}  // namespace vbyone::fleet
