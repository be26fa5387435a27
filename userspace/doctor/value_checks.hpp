// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"
#include "panel/panel.hpp"

namespace vbyone::doctor {

// Values that the driver has taken, but that can hardly have been meant.
Findings check_values(const Machine& machine, const Route& route, const panel::Panel& panel);

}  // namespace vbyone::doctor
