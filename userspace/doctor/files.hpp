// SPDX-License-Identifier: GPL-2.0-only
// The doctor works with whatever it may read, so here nothing is an error.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace vbyone::doctor {

namespace fs = std::filesystem;

std::optional<std::string> read_bytes(const fs::path& file);
// Trimmed. Empty if the file cannot be read.
std::string read_text(const fs::path& file);
// With every link followed. Empty if the path leads nowhere.
fs::path resolved(const fs::path& path);

}  // namespace vbyone::doctor
