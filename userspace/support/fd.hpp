// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <string_view>
#include <utility>

namespace vbyone {

// Owns a file descriptor.
class Fd {
 public:
  Fd() = default;
  explicit Fd(int fd) : fd_(fd) {}
  Fd(Fd&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Fd& operator=(Fd&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Fd() { reset(); }

  // Adds O_CLOEXEC, so that no child inherits a lock or the display. Throws SystemError.
  static Fd open(const std::filesystem::path& path, int flags, mode_t mode = 0666);

  int get() const { return fd_; }
  explicit operator bool() const { return fd_ >= 0; }
  void reset();

 private:
  int fd_ = -1;
};

// Throws SystemError, which calls the file `name`.
void write_all(int fd, std::string_view bytes, std::string_view name);

// Takes an exclusive flock(2). Returns false if another process kept it for all of `patience`.
bool lock_within(int fd, std::chrono::milliseconds patience, std::string_view name);

// Throws SystemError if what was printed could not be written.
void flush_standard_output();

}  // namespace vbyone
