// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>
#include <cstdint>

#include "support/error.hpp"

namespace vbyone::vcom {

class Unpowered : public Error {
 public:
  using Error::Error;
};

// The way to one VCOM chip. A transfer that fails throws Error.
class Bus {
 public:
  virtual ~Bus() = default;
  // The cell may have been changed, so earlier answers no longer show that a chip is there.
  virtual void expect_new_chip() {}
  virtual std::uint8_t read(std::uint8_t index) = 0;
  // Leaves the chip alone for `wait` afterwards, even on failure: it may have heard the byte.
  virtual void write(std::uint8_t index, std::uint8_t value, std::chrono::milliseconds wait) = 0;
};

}  // namespace vbyone::vcom
