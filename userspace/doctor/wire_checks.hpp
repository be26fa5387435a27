// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// Mistakes in how the route's nodes name their GPIOs and their PWM.
Findings check_wires(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
