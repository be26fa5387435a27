// SPDX-License-Identifier: GPL-2.0-only
#include "support/fd.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <string>

#include "support/error.hpp"

namespace vbyone {

Fd Fd::open(const std::filesystem::path& path, int flags, mode_t mode) {
  const std::string action = "cannot open " + path.string();
  return Fd(check_errno(::open(path.c_str(), flags | O_CLOEXEC, mode), action));
}

void Fd::reset() {
  if (fd_ >= 0) ::close(std::exchange(fd_, -1));
}

void write_all(int fd, std::string_view bytes, std::string_view name) {
  const std::string action = "cannot write to " + std::string(name);
  while (!bytes.empty()) {
    const ssize_t written = ::write(fd, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    bytes.remove_prefix(check_errno(written, action));
  }
}

}  // namespace vbyone
