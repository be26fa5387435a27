// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <xf86drmMode.h>

#include <optional>
#include <span>

namespace vbyone::display {

double refresh_hz(const drmModeModeInfo& mode);

// Always a mode of the preferred size, since a scaled pattern is useless. The current mode stays
// if it will do, because a modeset takes the panel through a power cycle.
// `offered` is not empty. Throws Error if no mode has the wanted rate.
drmModeModeInfo choose_mode(std::span<const drmModeModeInfo> offered,
                            const std::optional<drmModeModeInfo>& current,
                            std::optional<double> wanted_hz);

}  // namespace vbyone::display
