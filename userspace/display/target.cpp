// SPDX-License-Identifier: GPL-2.0-only
#include "display/target.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "display/connector.hpp"
#include "support/signals.hpp"
#include "support/sysfs.hpp"

namespace vbyone::display {
namespace {

using namespace std::chrono_literals;

// Several times the longest power-on sequence in the datasheets.
constexpr auto kLightTimeout = 5s;
constexpr auto kLightPollPeriod = 10ms;
constexpr panel::Area kDefaultFileSize{3840, 2160};

}  // namespace

pattern::Layout Target::layout() const {
  pattern::Layout layout;
  if (!panel) return layout;
  layout.visible_lines = panel->visible_area().height;
  layout.lane_count = static_cast<int>(panel->integer("lane_count").value_or(layout.lane_count));
  // The driver gives 0 where the datasheet is silent.
  layout.lane_sections = std::max(1, static_cast<int>(panel->integer("lane_sections").value_or(0)));
  return layout;
}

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

Shape shape_of_file(const std::string& wanted_panel, const std::string& connector,
                    std::optional<panel::Area> size) {
  const bool is_named = !wanted_panel.empty() || !connector.empty();
  if (!is_named && (size || panel::find_panels().empty())) {
    return {size.value_or(kDefaultFileSize), {}};
  }
  const Target target = find_target(wanted_panel, connector);
  const pattern::Layout layout = target.layout();
  return {size ? *size : native_size(target.connector), layout};
}

}  // namespace vbyone::display
