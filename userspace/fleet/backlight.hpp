// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panel/panel.hpp"

namespace vbyone::fleet {

// What a panel's backlight shows. Each call reads sysfs afresh, and throws Error once it is gone.
class Backlight {
 public:
  // Throws Error if the panel has none.
  explicit Backlight(panel::Panel panel);

  const panel::Panel& panel() const { return panel_; }
  std::filesystem::path level_file() const { return folder_ / "brightness"; }
  int level() const { return number("brightness"); }
  int top() const { return number("max_brightness"); }
  // The highest level that the thermal cap lets through.
  int limit() const;
  bool is_linear() const;
  // Whether `level` is on the pins, or something other than a wait keeps the panel dark.
  bool has_settled_at(int level) const;

 private:
  int number(std::string_view file) const;

  panel::Panel panel_;
  std::filesystem::path folder_;
};

// Leaves out open cells that have no backlight. Throws Error if that leaves none.
std::vector<Backlight> backlights_of(const std::vector<panel::Panel>& panels);

}  // namespace vbyone::fleet
