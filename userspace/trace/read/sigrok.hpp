// SPDX-License-Identifier: GPL-2.0-only
// The habits of sigrok-cli that both readers must know.
#pragma once

#include <optional>
#include <string_view>

namespace vbyone::trace {

// A line that sigrok-cli mixes into its output, whatever the format: "META samplerate: 1000",
// "FRAME-BEGIN", or an analogue reading such as "A0: 3.3 V DC".
bool is_sigrok_remark(std::string_view line);

// "0.5.2", if this comment of a CSV file says that libsigrok wrote it.
std::optional<std::string_view> sigrok_version(std::string_view comment);

// What 1 in the time column of that file is worth.
double sigrok_seconds_per_unit(std::string_view version, double sample_rate);

}  // namespace vbyone::trace
