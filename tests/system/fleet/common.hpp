// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "support/error.hpp"
#include "system/vcom/helpers.hpp"

namespace vbyone::test {

inline constexpr const char* kSavedHours = "/var/lib/panelctl/panel.json";

inline long long level_of(const Slot& slot) {
  return read_number(slot.backlight_path("brightness"));
}

// The only one that a board with one converter has.
inline void set_cooling_state(int state) {
  must_run(fmt::format("echo {} >$(echo /sys/class/thermal/cooling_device*)/cur_state", state));
}

// Of the first sample that begins so.
inline double sample(const std::string& metrics, const std::string& start) {
  for (const std::string& line : lines_of(metrics)) {
    if (line.starts_with(start)) return std::stod(line.substr(line.rfind(' ')));
  }
  throw Error("no " + start + " in " + metrics);
}

}  // namespace vbyone::test
