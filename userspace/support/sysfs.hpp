// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vbyone {

// The trimmed text of a sysfs file, or nothing if the file or its device is gone.
// Any other failure throws SystemError.
std::optional<std::string> read_attribute(const std::filesystem::path& file);

// Likewise, for a decimal or 0x integer. An empty file counts as missing; other text throws.
std::optional<long long> read_integer_attribute(const std::filesystem::path& file);

// False also if the path cannot be looked at.
bool is_present(const std::filesystem::path& path);

// The entries in name order; none if the folder cannot be read.
std::vector<std::filesystem::path> list_folder(const std::filesystem::path& folder);

}  // namespace vbyone
