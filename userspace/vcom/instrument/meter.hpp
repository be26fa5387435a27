// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>

#include "vcom/instrument/meter_text.hpp"

namespace vbyone::instrument {

// An instrument behind a shell command.
class Meter {
 public:
  Meter(std::string command, std::chrono::milliseconds timeout)
      : command_(std::move(command)), timeout_(timeout) {}

  // Runs the command with the live code in PANELCTL_VCOM_CODE. Throws Error if it fails, hangs,
  // prints no clear number or changes its unit.
  Quantity read(int code);

 private:
  std::string command_;
  std::chrono::milliseconds timeout_;
  SteadyUnit unit_;
};

}  // namespace vbyone::instrument
