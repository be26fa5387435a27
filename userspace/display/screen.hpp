// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "display/busy.hpp"
#include "pattern/pattern.hpp"

namespace vbyone::display {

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
  ~Screen();

  // Returns once the pattern is being scanned out. The first call powers a panel that was off;
  // its light comes later.
  void show(const pattern::Pattern& pattern, const pattern::Style& style = {});
  // Keeps hold of the display, so that nothing else lights it. Until the next show(), the
  // destructor then puts nothing back.
  void switch_off();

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
