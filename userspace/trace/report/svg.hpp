// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "trace/result.hpp"

namespace vbyone::trace {

// The timeline as a timing diagram, with the broken intervals in red.
std::string to_svg(const Report& report);

}  // namespace vbyone::trace
