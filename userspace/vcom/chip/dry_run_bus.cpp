// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/chip/dry_run_bus.hpp"

namespace vbyone::vcom {

DryRunBus::DryRunBus(int live_code, int stored_code, const Assumptions& assumptions, Report report)
    : live_(live_code << 1),
      stored_(stored_code << 1),
      store_byte_(assumptions.store_byte),
      report_(std::move(report)) {}

std::uint8_t DryRunBus::read(std::uint8_t index) {
  report_({index, std::nullopt});
  return live_;
}

void DryRunBus::write(std::uint8_t index, std::uint8_t value, std::chrono::milliseconds wait) {
  report_({index, value, wait});
  if (index == kCodeRegister) {
    live_ = value;
  } else if (value == store_byte_) {
    stored_ = live_;
  } else {
    live_ = stored_;
  }
}

}  // namespace vbyone::vcom
