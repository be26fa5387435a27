// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vbyone {

// The known word that `typed` is most likely a slip for: the nearest in spelling, or else the only
// one that begins with it. None if nothing is close.
std::optional<std::string> nearest_word(std::string_view typed,
                                        const std::vector<std::string>& known);

}  // namespace vbyone
