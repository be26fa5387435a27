// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "display/screen.hpp"
#include "display/target.hpp"
#include "support/signals.hpp"
#include "vcom/chip/connection.hpp"

namespace vbyone::station {

// What the user said of the picture that a cell is tuned on.
struct Picture {
  std::string panel;  // either may be empty
  std::string connector;
  display::Settings settings;
  pattern::Style style;
  const pattern::Pattern* chosen = nullptr;
  bool is_declined = false;  // another program shows it

  // Throws UsageError. Call it before a record begins: wrong usage is no fault of the cell.
  void check(const vcom::Connection& chip) const;
};

// The display of the cell that is being tuned. Declare it before the session: the panel may lose
// power when it goes.
class FlickerScreen {
 public:
  // Takes hold of the display, unless the picture is declined or the run is dry.
  FlickerScreen(const Picture& picture, const vcom::Connection& chip);

  bool is_ours() const { return screen_ != nullptr; }
  const pattern::Pattern* chosen() const { return picture_.chosen; }
  const pattern::Pattern& chosen_or_default() const;
  // Null while we show nothing.
  const pattern::Pattern* shown() const { return shown_; }
  // Of the picture on screen, whoever shows it. Throws Error if that cannot be found out.
  double frame_hz() const;

  // These do nothing unless the screen is ours. The first also waits for the light.
  void light(const pattern::Pattern& pattern);
  void show(const pattern::Pattern& pattern);
  void switch_off();

 private:
  display::Target find_target() const;

  SignalGuard signal_guard_;
  Picture picture_;
  std::string panel_;
  display::Target target_;
  std::unique_ptr<display::Screen> screen_;
  const pattern::Pattern* shown_ = nullptr;
};

// For a command with --no-pattern, which is then the advice if another program holds the display.
FlickerScreen take_screen_or_advise(const Picture& picture, const vcom::Connection& chip);

}  // namespace vbyone::station
