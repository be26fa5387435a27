// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "pattern/pattern.hpp"

namespace vbyone::pattern {

// The pattern that shows a wrong section count, and which lanes are swapped or dead.
void paint_lanes(Canvas& canvas, const Layout& layout, const Style& style);

}  // namespace vbyone::pattern
