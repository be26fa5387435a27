// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// What Rockchip's RK628 driver asks of a tree, as docs/boards/rk628.md has it.
Findings check_rk628_node(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
