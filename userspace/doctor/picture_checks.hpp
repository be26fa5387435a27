// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"
#include "panel/panel.hpp"

namespace vbyone::doctor {

// Why a panel whose pipeline is bound is dark or dim. Waits a little for one that is lighting up.
// The findings name no node.
Findings check_picture(const Machine& machine, const Route& route, const panel::Panel& panel);

}  // namespace vbyone::doctor
