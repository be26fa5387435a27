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

struct Shape {
  panel::Area size;
  pattern::Layout layout;
};

// What a pattern in a file is drawn for: the display that is named, or else the only panel.
// A `size` with no name, or a machine with no panel, makes a picture for no display in particular.
Shape shape_of_file(const std::string& wanted_panel, const std::string& connector,
                    std::optional<panel::Area> size);

}  // namespace vbyone::display
