// SPDX-License-Identifier: GPL-2.0-only
// A panel's hours over all boots: what a file has kept, and what the driver has counted since.
#pragma once

#include "fleet/hours_file.hpp"
#include "panel/panel.hpp"

namespace vbyone::fleet {

inline constexpr std::string_view kHoursFolder = "/var/lib/panelctl";

// No value if the driver is too old to count. Throws Error if the panel goes meanwhile.
std::optional<Count> read_count(const panel::Panel& panel);

struct Hours {
  Times total;
  Times unsaved;      // the part of it that a power cut would lose
  bool has_weighted;  // only a built-in converter's duty is known
};

// Both throw Error if the driver does not count, or if neither the file nor its backup can be read.
Hours read_hours(const panel::Panel& panel, const std::filesystem::path& folder);
// Writes nothing if nothing has been counted since the last time.
Hours save_hours(const panel::Panel& panel, const std::filesystem::path& folder);

// The least life that the datasheet gives the built-in LEDs, in hours.
std::optional<int> rated_led_hours(const panel::Panel& panel);

}  // namespace vbyone::fleet
