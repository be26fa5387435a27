// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>
#include <optional>

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// What Rockchip's RK628 driver asks of a tree, as docs/boards/rk628.md has it.
Findings check_rk628_node(const Machine& machine, const Route& route);

// How long a monitored RK628 may take to start its lanes; 0 for any other route.
std::chrono::milliseconds rk628_start_time(const Machine& machine, const Route& route);
// For a panel that has no video although its display is on. No value without a monitor.
std::optional<Finding> explain_idle_rk628(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
