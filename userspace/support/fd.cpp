// SPDX-License-Identifier: GPL-2.0-only
#include "support/fd.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdio>
#include <string>

#include "support/error.hpp"
#include "support/signals.hpp"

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

bool lock_within(int fd, std::chrono::milliseconds patience, std::string_view name) {
  constexpr std::chrono::milliseconds kRetryPeriod{50};
  const std::string action = "cannot lock " + std::string(name);
  const auto deadline = std::chrono::steady_clock::now() + patience;
  while (flock(fd, LOCK_EX | LOCK_NB) < 0) {
    if (errno != EWOULDBLOCK) check_errno(-1, action);
    if (std::chrono::steady_clock::now() >= deadline) return false;
    interruptible_sleep(kRetryPeriod);
  }
  return true;
}

void flush_standard_output() {
  check_errno(std::fflush(stdout), "cannot write to standard output");
}

}  // namespace vbyone
