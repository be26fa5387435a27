// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <zlib.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace vbyone::trace {

struct ZipPart {
  std::string name;
  std::string bytes;
  std::optional<std::uint32_t> claimed_size = {};
};

// An uncompressed archive. No library would write one whose parts lie about their size.
inline std::string zip_of(const std::vector<ZipPart>& parts) {
  const auto number = [](std::uint64_t value, int size) {
    std::string bytes;
    for (; size > 0; --size, value >>= 8) bytes += static_cast<char>(value & 0xff);
    return bytes;
  };
  std::string body;
  std::string directory;
  for (const auto& [name, bytes, claimed_size] : parts) {
    const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    const std::string details =
        number(10, 2) + number(0, 8) + number(sum, 4) + number(bytes.size(), 4) +
        number(claimed_size.value_or(bytes.size()), 4) + number(name.size(), 4);
    directory.append("PK\1\2" + number(10, 2))
        .append(details)
        .append(number(0, 10) + number(body.size(), 4))
        .append(name);
    body.append("PK\3\4").append(details).append(name).append(bytes);
  }
  return body + directory + "PK\5\6" + number(0, 4) + number(parts.size(), 2) +
         number(parts.size(), 2) + number(directory.size(), 4) + number(body.size(), 4) +
         number(0, 2);
}

}  // namespace vbyone::trace
