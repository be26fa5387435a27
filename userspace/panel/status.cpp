// SPDX-License-Identifier: GPL-2.0-only
#include "panel/status.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/sysfs.hpp"

namespace vbyone::panel {
namespace {

constexpr const char* kUnbound = "unbound";

constexpr std::pair<std::string_view, std::string_view> kDarkReasons[] = {
    {"none", ""},
    {"standby", "it was switched off; 'panelctl on' brings it back"},
    {"no-video", "nothing sends it video; start or unblank the compositor or the console"},
    {"fault", "the backlight's converter reports a fault; the driver tries it again"},
    {"failure", "a call to a supply, a pin or the PWM fails; the kernel's log says which"},
    {"link", "the panel does not lock to the video; run 'panelctl doctor'"},
    {"starting", "it is on its way to light, through the datasheet's waits"},
};

std::string why_no_level(const Panel& panel) {
  const auto backlight = panel.backlight();
  if (!backlight) return "its backlight is gone";
  std::string why;
  if (const auto power = read_integer_attribute(*backlight / "bl_power").value_or(0)) {
    why = fmt::format("bl_power is {}; write 0 to /sys/class/backlight/{}/bl_power", power,
                      backlight->filename().string());
  }
  if (read_integer_attribute(*backlight / "brightness") == 0) {
    why += why.empty() ? "" : "; and ";
    why += "the brightness is 0; raise it with 'panelctl brightness'";
  }
  return why.empty() ? "its backlight is blanked, along with a framebuffer" : why;
}

}  // namespace

Status read_status(const Panel& panel) {
  const auto text = [&](std::string_view name) { return Field{name, panel.text(name)}; };
  const auto integer = [&](std::string_view name) { return Field{name, panel.integer(name)}; };
  const auto backlight = panel.backlight();
  const auto level = [&](std::string_view name) {
    return Field{name, backlight ? read_integer_attribute(*backlight / name) : std::nullopt};
  };
  const auto boolean = [&](std::string_view name) {
    const auto value = panel.integer(name);
    return value ? Field{name, *value != 0} : Field{name, std::nullopt};
  };

  return {text("model"),
          {"label", panel.label()},
          text("connector"),
          {"backlight", panel.backlight_name()},
          text("visible_area"),
          {"state", panel.text("state").value_or(kUnbound)},
          text("dark_reason"),
          boolean("standby"),
          text("link"),
          text("fault"),
          level("brightness"),
          level("bl_power"),
          level("actual_brightness"),
          level("max_brightness"),
          integer("brightness_limit"),
          boolean("local_dimming"),
          integer("power_on_count"),
          integer("link_loss_count"),
          integer("link_recovery_count"),
          integer("fault_count"),
          integer("i2c_bus")};
}

bool is_unbound(const Status& status) {
  return std::ranges::count(status, Field{"state", std::string(kUnbound)}) > 0;
}

std::string why_dark(const Panel& panel) {
  std::string reason = panel.text("dark_reason").value_or("none");
  if (reason == "level") return why_no_level(panel);
  for (const auto& [word, words] : kDarkReasons) {
    if (word == reason) return std::string(words);
  }
  return reason;
}

}  // namespace vbyone::panel
