// SPDX-License-Identifier: GPL-2.0-only
#include "support/sysfs.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "support/error.hpp"
#include "support/fd.hpp"
#include "support/text.hpp"

namespace vbyone {

std::optional<std::string> read_attribute(const std::filesystem::path& file) {
  try {
    const Fd fd = Fd::open(file, O_RDONLY);
    const std::string action = "cannot read " + file.string();
    std::string text;
    std::array<char, 4096> block{};
    while (const ssize_t size = check_errno(::read(fd.get(), block.data(), block.size()), action)) {
      text.append(block.data(), size);
    }
    return std::string(trim(text));
  } catch (const SystemError& error) {
    const int number = error.number();
    if (number == ENOENT || number == ENOTDIR || number == ENODEV) return std::nullopt;
    throw;
  }
}

std::optional<long long> read_integer_attribute(const std::filesystem::path& file) {
  const auto text = read_attribute(file);
  if (!text || text->empty()) return std::nullopt;
  if (const auto value = parse_integer(*text)) return value;
  throw Error(fmt::format("{} holds '{}', not a number", file.string(), printable(*text)));
}

bool is_present(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

std::vector<std::filesystem::path> list_folder(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    entries.push_back(entry->path());
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

}  // namespace vbyone
