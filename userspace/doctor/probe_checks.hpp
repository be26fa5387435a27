// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/machine.hpp"

namespace vbyone::doctor {

// Why the pipeline (the panel first) is not bound from end to end. Empty if it is.
Findings check_pipeline(const Machine& machine, const std::vector<const Node*>& pipeline);

}  // namespace vbyone::doctor
