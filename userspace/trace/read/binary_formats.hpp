// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vbyone::trace {

// If a file that starts so is of a binary format that we know but do not read: what it is, and how
// to get a capture that we do.
std::optional<std::string> refusal_of_binary(std::string_view start);
// The same for a file that is no text, by its name alone.
std::optional<std::string> refusal_by_name(std::string_view name);

}  // namespace vbyone::trace
