// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// What the routes through Rockchip's and Amlogic's drivers ask of a tree, as docs/boards has it.
Findings check_vendor_nodes(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
