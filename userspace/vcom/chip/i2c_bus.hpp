// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

#include "support/fd.hpp"
#include "vcom/chip/bus.hpp"

namespace vbyone::vcom {

struct Adapter {
  int number = 0;                    // the N of /dev/i2c-N
  int address = 0;                   // of the chip
  std::optional<std::string> panel;  // whose driver gates the adapter; none on a bench
};

// Holds the lock on an adapter. Opening makes no transfer, so the panel may still be off.
class I2cBus : public Bus {
 public:
  explicit I2cBus(Adapter adapter);

  void expect_new_chip() override { has_answered_ = false; }
  std::uint8_t read(std::uint8_t index) override;
  void write(std::uint8_t index, std::uint8_t value, std::chrono::milliseconds wait) override;

 private:
  void open_device();
  void claim_address();
  void lock();
  [[noreturn]] void fail(const std::string& transfer, int number) const;

  Adapter adapter_;
  std::string device_;
  Fd fd_;
  bool has_answered_ = false;
};

}  // namespace vbyone::vcom
