// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"
#include "panel/panel.hpp"

namespace vbyone::doctor {

// What the panel's and the encoder's nodes have that the drivers ignore, or lack in silence.
Findings check_properties(const Route& route);

// Values that the driver has taken, but that can hardly have been meant.
Findings check_values(const Machine& machine, const Route& route, const panel::Panel& panel);

}  // namespace vbyone::doctor
