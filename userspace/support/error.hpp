// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <string_view>

namespace vbyone {

inline constexpr int kExitDone = 0;
inline constexpr int kExitFailed = 1;
inline constexpr int kExitUsage = 2;

// A failure whose message is meant for the user: the cause, then the cure.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  virtual int exit_status() const { return kExitFailed; }
};

// The command line is wrong, whatever the state of the machine.
class UsageError : public Error {
 public:
  using Error::Error;
  int exit_status() const override { return kExitUsage; }
};

// Reads "<action>: <strerror>", as in "cannot open /dev/i2c-3: Permission denied".
class SystemError : public Error {
 public:
  SystemError(std::string_view action, int number);
  int number() const { return number_; }

 private:
  int number_;
};

// Passes on the result of a system call, or throws its errno if the result is negative.
template <typename Result>
Result check_errno(Result result, std::string_view action) {
  if (result < 0) {
    const int number = errno;
    throw SystemError(action, number);
  }
  return result;
}

// Prints "panelctl: <message>" on standard error. Safe in a destructor and on a dead terminal.
void warn(std::string_view message) noexcept;

}  // namespace vbyone
