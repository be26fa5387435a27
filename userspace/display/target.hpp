// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panel/panel.hpp"
#include "pattern/pattern.hpp"

namespace vbyone::display {

// Where a pattern goes. A display that our driver does not run has no panel.
struct Target {
  std::string connector;
  std::optional<panel::Panel> panel;

  pattern::Layout layout() const;
  // Call this after showing a pattern. It warns, with the cure, if no light comes.
  void await_light() const;
};

// By the values of --panel and --connector, either or both of which may be empty.
Target find_target(const std::string& wanted_panel, const std::string& connector);

}  // namespace vbyone::display
