// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "trace/result.hpp"

namespace vbyone::trace {

// The timeline, then each rule beside its limit, in 100 columns but for the last line.
std::string to_text(const Report& report);

}  // namespace vbyone::trace
