// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/route.hpp"

namespace vbyone::doctor {

// Mistakes in the links between the route's nodes, and in the name of its encoder.
Findings check_graph(const Machine& machine, const Route& route);

}  // namespace vbyone::doctor
