// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"
#include "panel/panel.hpp"

namespace vbyone::doctor {

// Why nothing asks the panel for video. No value if a mode is set and the screen is awake.
// Only sysfs is read: to open the DRM device could take the display from its client.
std::optional<Finding> explain_no_video(const Machine& machine, const Route& route,
                                        const panel::Panel& panel);

// A stage that has logged that it cannot send the pixel format that it was asked for.
Findings check_bus_format(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
