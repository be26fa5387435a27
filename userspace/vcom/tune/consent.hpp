// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string_view>

namespace vbyone::tune {

// The datasheet gives no endurance.
inline constexpr std::string_view kWearCaution = "The chip may survive only a few stores.";

// Throws UsageError if there will be nobody to ask.
void require_terminal_for_consent();

// Asks on the terminal. Throws Error on a no.
void ask_consent(std::string_view chip_name, int code);

}  // namespace vbyone::tune
