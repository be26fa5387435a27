// SPDX-License-Identifier: GPL-2.0-only
#include "cli/display_access.hpp"

#include "support/signals.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

using namespace std::chrono_literals;

// Several times the longest power-on sequence in the datasheets.
constexpr auto kLightTimeout = 5s;
constexpr auto kLightPollPeriod = 10ms;

pattern::Depth depth_argument(const std::string& text) {
  if (trim(text) == "8") return pattern::Depth::k8Bit;
  if (trim(text) == "10") return pattern::Depth::k10Bit;
  throw UsageError(fmt::format("--depth must be 8 or 10, not '{}'", printable(text)));
}

}  // namespace

pattern::Layout DisplayTarget::layout() const {
  return panel ? display::layout_of(*panel) : pattern::Layout{};
}

void DisplayTarget::await_light() const {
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

std::vector<Option> DisplayOptions::after(std::vector<Option> own) {
  own.push_back(integer_option("--level", "N", style.level, 0, pattern::kMaxLevel,
                               "The grey level, 0-1023 at either depth"));
  own.push_back({"--depth", "BITS", "8 or 10 (default: 10 where the controller has them)",
                 [this](const std::string& text) { settings.depth = depth_argument(text); }});
  own.push_back(number_option("--refresh", "HZ", settings.refresh_hz, 1, 1000,
                              "The frame rate (default: current, or preferred)"));
  own.push_back(text_option("--connector", "NAME", connector,
                            "Use any display, such as HDMI-A-1 on a bench"));
  return own;
}

DisplayTarget DisplayOptions::find_target(const std::string& wanted_panel) const {
  if (connector.empty()) {
    const panel::Panel panel = panel::select_panel(wanted_panel);
    return {display::connector_of(panel), panel};
  }
  if (!wanted_panel.empty()) throw UsageError("give only one of --panel and --connector");
  const std::string name = display::find_connector(connector);
  return {name, display::panel_on(name)};
}

}  // namespace vbyone::cli
