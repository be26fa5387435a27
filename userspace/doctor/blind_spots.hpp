// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// What can keep a screen dark while its driver reports light, and the test that shows each.
Findings list_blind_spots(const Machine& machine, const Route& route, const std::string& device);

}  // namespace vbyone::doctor
