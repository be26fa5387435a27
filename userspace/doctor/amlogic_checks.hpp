// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// What Amlogic's LCD driver asks of a tree, as docs/boards/amlogic.md has it.
Findings check_amlogic_node(const Machine& machine, const Route& route);
// For a panel behind that driver which gets no video.
Finding explain_stopped_lanes(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
