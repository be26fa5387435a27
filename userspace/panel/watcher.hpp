// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panel/status.hpp"
#include "support/fd.hpp"

namespace vbyone::panel {

// Sleeps until the status of a panel may have changed.
class Watcher {
 public:
  Watcher();

  // The next wait() ends on any change after this reading, however soon it comes.
  Status read(const Panel& panel);
  // Also ends when any device binds or unbinds, or a backlight is written to.
  void wait();

 private:
  Fd uevents_;
  std::vector<Fd> files_;
};

}  // namespace vbyone::panel
