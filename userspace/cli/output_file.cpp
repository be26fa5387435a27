// SPDX-License-Identifier: GPL-2.0-only
#include "cli/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "support/error.hpp"
#include "support/fd.hpp"

namespace vbyone::cli {

void check_output(const std::string& option, const std::string& path, const Globals& globals) {
  if (path != "-" || !globals.json) return;
  throw UsageError(
      fmt::format("'{} -' and --json would share standard output; give only one", option));
}

bool would_replace(const std::string& path, const std::vector<std::string>& inputs) {
  return std::ranges::any_of(inputs, [&](const std::string& input) {
    std::error_code either_is_missing;
    return std::filesystem::equivalent(path, input == "-" ? "/dev/stdin" : input,
                                       either_is_missing);
  });
}

void write_output(const std::string& path, std::string_view bytes) {
  if (path == "-") return write_all(STDOUT_FILENO, bytes, "standard output");
  write_all(Fd::open(path, O_WRONLY | O_CREAT | O_TRUNC).get(), bytes, path);
}

}  // namespace vbyone::cli
