// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/machine.hpp"

namespace vbyone::doctor {

// Why a module is not loaded. The finding names no node.
Finding explain_unloaded(const Machine& machine, const std::string& name);

}  // namespace vbyone::doctor
