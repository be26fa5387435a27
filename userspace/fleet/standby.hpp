// SPDX-License-Identifier: GPL-2.0-only
// Switching panels off and on, under whoever holds the display.
#pragma once

#include <string>
#include <vector>

#include "panel/panel.hpp"

namespace vbyone::fleet {

struct Switched {
  panel::Panel panel;
  std::string failure{};  // empty if it did as asked
  // After switch_off, why 12 V stays on. After switch_on, why there is no light. Often empty.
  std::string remark{};
};

// Both ask all the panels before they wait for any. A panel that fails does not stop the others.
std::vector<Switched> switch_off(const std::vector<panel::Panel>& panels);
std::vector<Switched> switch_on(const std::vector<panel::Panel>& panels);

}  // namespace vbyone::fleet
