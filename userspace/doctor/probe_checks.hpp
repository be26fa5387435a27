// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// Why the route is not bound from end to end. Empty if it is.
Findings check_pipeline(const Machine& machine, const Route& route);
// Why a node has no driver, and why those that it waits for have none.
Findings explain_unbound(const Machine& machine, const Node& node);

}  // namespace vbyone::doctor
