// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>

#include "panel/status.hpp"

namespace vbyone::panel {

struct Event {
  std::string panel;
  Status before;  // empty in a panel's first event
  Status now;
};

// Reports the status of the panel called `wanted`, or of every panel, and then each change of it.
// A panel that unbinds is reported again once it is back. Only an exception ends this.
[[noreturn]] void watch(std::string_view wanted, const std::function<void(const Event&)>& report);

}  // namespace vbyone::panel
