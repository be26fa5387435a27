// SPDX-License-Identifier: GPL-2.0-only
#include "display/target.hpp"

#include <fmt/core.h>

#include "display/connector.hpp"
#include "support/signals.hpp"
#include "support/sysfs.hpp"

namespace vbyone::display {
namespace {

using namespace std::chrono_literals;

// Several times the longest power-on sequence in the datasheets.
constexpr auto kLightTimeout = 5s;
constexpr auto kLightPollPeriod = 10ms;

}  // namespace

pattern::Layout Target::layout() const { return panel ? layout_of(*panel) : pattern::Layout{}; }

void Target::await_light() const {
  if (!panel) return;
  const auto backlight = panel->backlight();
  if (!backlight) return;
  if (read_integer_attribute(*backlight / "brightness") == 0) {
    warn(fmt::format("the backlight is at 0; write a level to {}/brightness", backlight->string()));
    return;
  }
  const auto deadline = std::chrono::steady_clock::now() + kLightTimeout;
  while (panel->state() != "lit") {
    if (std::chrono::steady_clock::now() > deadline) {
      warn(fmt::format("{} is still not lit; 'panelctl status' shows why", panel->name()));
      return;
    }
    interruptible_sleep(kLightPollPeriod);
  }
}

Target find_target(const std::string& wanted_panel, const std::string& connector) {
  if (connector.empty()) {
    const panel::Panel panel = panel::select_panel(wanted_panel);
    return {connector_of(panel), panel};
  }
  if (!wanted_panel.empty()) throw UsageError("give only one of --panel and --connector");
  const std::string name = find_connector(connector);
  return {name, panel_on(name)};
}

}  // namespace vbyone::display
