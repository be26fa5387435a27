// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "support/json.hpp"
#include "trace/result.hpp"

namespace vbyone::trace {

Json to_json(const Report& report);

}  // namespace vbyone::trace
