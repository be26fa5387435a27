// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <filesystem>
#include <string_view>

namespace vbyone::fleet {

// Leaves the old text or the new, whole, for any reader and through a power cut. Anyone may read
// the new file. With a `backup`, the old one moves there first, so only that may be left.
void replace_file(const std::filesystem::path& file, std::string_view text,
                  const std::filesystem::path& backup = {});

// Likewise for a name that a user gave: a link is followed, and a device or a pipe is written to.
void publish_file(const std::filesystem::path& file, std::string_view text);

}  // namespace vbyone::fleet
