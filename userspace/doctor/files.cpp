// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/files.hpp"

#include <fstream>
#include <sstream>

#include "support/text.hpp"

namespace vbyone::doctor {

std::optional<std::string> read_bytes(const fs::path& file) {
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) return std::nullopt;
  std::ostringstream bytes;
  bytes << stream.rdbuf();
  return bytes.str();
}

std::string read_text(const fs::path& file) {
  return std::string(trim(read_bytes(file).value_or("")));
}

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  return fs::canonical(path, ignored);
}

}  // namespace vbyone::doctor
