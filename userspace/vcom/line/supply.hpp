// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panel/panel.hpp"

namespace vbyone::line {

// The 12 V at a panel's connector. The driver's own state is not enough to go by: a regulator that
// is always on, or that another device holds, stays on when the driver lets go of it.
class Supply {
 public:
  // Throws Error unless the panel has a regulator to itself, whose state can be read.
  explicit Supply(panel::Panel panel);

  // Empty if it is off. Otherwise, why it is on or may be.
  std::string why_not_off() const;

 private:
  panel::Panel panel_;
  std::filesystem::path regulator_;
};

}  // namespace vbyone::line
