// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/command.hpp"
#include "display/connector.hpp"
#include "display/screen.hpp"

namespace vbyone::cli {

// Where a pattern goes. A display that our driver does not run has no panel.
struct DisplayTarget {
  std::string connector;
  std::optional<panel::Panel> panel;

  pattern::Layout layout() const;
  // Call this after showing a pattern. It warns, with the cure, if no light comes.
  void await_light() const;
};

// The options of every command that shows a pattern.
struct DisplayOptions {
  std::string connector;
  display::Settings settings;
  pattern::Style style;

  // Adds --level, --depth, --refresh and --connector.
  std::vector<Option> after(std::vector<Option> own);
  DisplayTarget find_target(const std::string& wanted_panel) const;
};

}  // namespace vbyone::cli
