// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "display/busy.hpp"
#include "panel/panel.hpp"
#include "pattern/pattern.hpp"

namespace vbyone::display {

// The panel's connector, as in card0-LVDS-1. Probes the cards if the driver does not know it yet.
std::string connector_of(const panel::Panel& panel);

// The full name of a connector that the user gave as card0-HDMI-A-1 or HDMI-A-1.
std::string find_connector(std::string_view wanted);

pattern::Layout layout_of(const panel::Panel& panel);

struct Settings {
  std::optional<pattern::Depth> depth = std::nullopt;  // else the deepest that the controller takes
  std::optional<double> refresh_hz = std::nullopt;     // else the current or preferred rate
};

// Holds a display to show patterns on. The destructor puts back what the display showed before,
// or switches it off if it was off: keep a SignalGuard alive for longer than the Screen.
class Screen {
 public:
  // Changes nothing on the display yet. Throws Busy if another program holds it.
  Screen(const std::string& connector, const pattern::Layout& layout,
         const Settings& settings = {});
  explicit Screen(const panel::Panel& panel, const Settings& settings = {})
      : Screen(connector_of(panel), layout_of(panel), settings) {}
  ~Screen();

  // Returns once the pattern is being scanned out. The first call powers a panel that was off;
  // its light comes later.
  void show(const pattern::Pattern& pattern, const pattern::Style& style = {});

  int width() const;
  int height() const;
  pattern::Depth depth() const;
  double refresh_hz() const;

 private:
  struct Parts;  // keeps libdrm out of this header
  std::unique_ptr<Parts> parts_;
  pattern::Layout layout_;
  bool has_shown_ = false;
};

}  // namespace vbyone::display
