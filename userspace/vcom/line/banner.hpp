// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

namespace vbyone::line {

enum class Banner { kPass, kFail, kStop };

// The word in letters five lines high. Without colour it is plain ASCII, for a serial console.
std::string draw(Banner banner, bool in_colour);

}  // namespace vbyone::line
