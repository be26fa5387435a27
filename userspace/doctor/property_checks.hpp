// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// What the panel's and the encoder's nodes have that the drivers ignore, or lack in silence.
Findings check_properties(const Route& route);

}  // namespace vbyone::doctor
