// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>
#include <filesystem>
#include <string_view>

#include "support/fd.hpp"

namespace vbyone::fleet {

// A device tree may stretch each of a panel's delays to a minute.
inline constexpr std::chrono::minutes kPatience{3};
// The driver's notices come up to 250 ms late, so a command that waits for a panel asks instead.
inline constexpr std::chrono::milliseconds kPollPeriod{10};

// A sysfs file that takes a number. Opening it first finds missing rights before anything changes.
class Control {
 public:
  explicit Control(std::filesystem::path file);

  void write(long long value) const;
  int fd() const { return fd_.get(); }

 private:
  std::filesystem::path file_;
  Fd fd_;
};

}  // namespace vbyone::fleet
