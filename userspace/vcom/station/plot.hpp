// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <span>
#include <string>

#include "vcom/search/search.hpp"

namespace vbyone::station {

// Flicker against code, in ASCII for serial consoles: `o` for a reading, `*` for the chosen code.
std::string plot(std::span<const search::Reading> readings, int max_code,
                 std::optional<int> chosen);

}  // namespace vbyone::station
