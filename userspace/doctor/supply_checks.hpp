// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// Mistakes in the regulators that the panel names.
Findings check_supplies(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
