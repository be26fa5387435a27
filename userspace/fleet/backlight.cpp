// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/backlight.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/sysfs.hpp"

namespace vbyone::fleet {

Backlight::Backlight(panel::Panel panel) : panel_(std::move(panel)) {
  const auto folder = panel_.backlight();
  if (!folder) {
    throw Error(panel_.name() + " has no backlight; give its node a 'backlight' property");
  }
  folder_ = *folder;
}

int Backlight::number(std::string_view file) const {
  if (const auto value = read_integer_attribute(folder_ / file)) return static_cast<int>(*value);
  throw Error("the backlight of " + panel_.name() + " is gone: its driver was unbound or unloaded");
}

int Backlight::limit() const {
  return static_cast<int>(panel_.integer("brightness_limit").value_or(top()));
}

bool Backlight::is_linear() const { return read_attribute(folder_ / "scale") == "linear"; }

bool Backlight::has_settled_at(int level) const {
  // First, because reading it waits for the driver to act on the last write.
  const auto reason = panel_.text("dark_reason");
  if (reason != "none") return reason != "starting";
  // Another driver's backlight has its level when the write returns, and may round it.
  const auto cap = panel_.integer("brightness_limit");
  return !cap || number("actual_brightness") == std::min<long long>(level, *cap);
}

std::vector<Backlight> backlights_of(const std::vector<panel::Panel>& panels) {
  std::vector<Backlight> backlights;
  for (const panel::Panel& panel : panels) {
    if (panel.backlight()) backlights.emplace_back(panel);
  }
  // The constructor throws, and names the cure.
  if (backlights.empty() && !panels.empty()) backlights.emplace_back(panels.back());
  return backlights;
}

}  // namespace vbyone::fleet
