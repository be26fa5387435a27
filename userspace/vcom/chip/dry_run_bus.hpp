// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>
#include <optional>

#include "vcom/chip/bus.hpp"
#include "vcom/chip/chip.hpp"

namespace vbyone::vcom {

struct Transfer {
  std::uint8_t index = 0;
  std::optional<std::uint8_t> written;  // none for a read
  std::chrono::milliseconds wait{0};
};

// Sends nothing. It reports each transfer, and answers as a healthy chip would.
class DryRunBus : public Bus {
 public:
  using Report = std::function<void(const Transfer&)>;
  DryRunBus(int live_code, int stored_code, const Assumptions& assumptions, Report report);

  std::uint8_t read(std::uint8_t index) override;
  void write(std::uint8_t index, std::uint8_t value, std::chrono::milliseconds wait) override;

 private:
  std::uint8_t live_;
  std::uint8_t stored_;
  std::uint8_t store_byte_;
  Report report_;
};

}  // namespace vbyone::vcom
