// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/display_access.hpp"
#include "cli/vcom_access.hpp"
#include "support/signals.hpp"

namespace vbyone::cli {

// The flicker pattern of `vcom tune` and `vcom auto`. Make it a local, declared before the
// session: the panel may lose power when it goes.
class FlickerDisplay {
 public:
  struct Options {
    DisplayOptions display;
    const pattern::Pattern* chosen = nullptr;  // by --pattern
    bool is_declined = false;                  // by --no-pattern

    // Adds --pattern, --no-pattern and the DisplayOptions.
    std::vector<Option> after(std::vector<Option> own);
    // Call this before a cell's record begins, as wrong usage is no fault of the cell.
    void check(const Globals& globals, const VcomAccess& access) const;
  };

  // Shows the chosen pattern, or else the first, and waits for the light. Under --no-pattern and
  // --dry-run it leaves the display alone. `access` is open.
  FlickerDisplay(const Options& options, const Globals& globals, const VcomAccess& access);

  // Null if the display was left alone.
  const pattern::Pattern* shown() const { return shown_; }
  // These two need a pattern to be shown().
  void show(const pattern::Pattern& pattern);
  double refresh_hz() const { return screen_->refresh_hz(); }

 private:
  SignalGuard signal_guard_;
  pattern::Style style_;
  std::unique_ptr<display::Screen> screen_;
  const pattern::Pattern* shown_ = nullptr;
};

}  // namespace vbyone::cli
