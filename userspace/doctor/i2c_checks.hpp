// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/machine.hpp"
#include "panel/panel.hpp"

namespace vbyone::doctor {

// What stands in the way of tuning VCOM. Makes no transfer.
Findings check_i2c(const Machine& machine, const Node& node, const panel::Panel& panel);

}  // namespace vbyone::doctor
