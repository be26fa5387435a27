// SPDX-License-Identifier: GPL-2.0-only
#include "panel/status.hpp"

#include <algorithm>

#include "support/sysfs.hpp"

namespace vbyone::panel {
namespace {

constexpr const char* kUnbound = "unbound";

}  // namespace

Status read_status(const Panel& panel) {
  const auto text = [&](std::string_view name) { return Field{name, panel.text(name)}; };
  const auto integer = [&](std::string_view name) { return Field{name, panel.integer(name)}; };
  const auto backlight = panel.backlight();
  const auto level = [&](std::string_view name) {
    return Field{name, backlight ? read_integer_attribute(*backlight / name) : std::nullopt};
  };
  Field local_dimming{"local_dimming", std::nullopt};
  if (const auto value = panel.integer(local_dimming.name)) local_dimming.value = *value != 0;

  return {text("model"),
          {"label", panel.label()},
          text("connector"),
          text("visible_area"),
          {"state", panel.text("state").value_or(kUnbound)},
          text("link"),
          text("fault"),
          level("brightness"),
          level("actual_brightness"),
          level("max_brightness"),
          integer("brightness_limit"),
          local_dimming,
          integer("power_on_count"),
          integer("link_loss_count"),
          integer("link_recovery_count"),
          integer("fault_count"),
          integer("i2c_bus")};
}

bool is_unbound(const Status& status) {
  return std::ranges::count(status, Field{"state", std::string(kUnbound)}) > 0;
}

}  // namespace vbyone::panel
