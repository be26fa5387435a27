// SPDX-License-Identifier: GPL-2.0-only
#include "seq/explorer/scenario.hpp"

#include <algorithm>
#include <stdexcept>

extern "C" {
#include "seq/models/models.h"
}

namespace vbyone::explorer {
namespace {

constexpr const char* kRouteNames[] = {"a gate",      "a signal pin",        "only the lock",
                                       "a restart",   "a source that holds", "a late transmitter",
                                       "early video", "no way to stop"};
constexpr const char* kChangeNames[] = {
    "found on",         "modesets",        "standby",       "blanking",
    "brightness",       "thermal cap",     "local dimming", "faults",
    "broken link",      "unreadable pins", "signal",        "sleep",
    "hibernation",      "detaching",       "foreign light", "write protect",
    "refused restarts", "pending calls",   "slow worker"};

PanelType generic_panel(const std::string& name, u32 delay_ms) {
  PanelType type{name, {}, datasheet::find_datasheet("panel-vbyone")};
  vbyone_seq_config& config = type.config;
  std::ranges::fill(config.delay_ms, delay_ms);
  config.delay_ms[VBYONE_VIDEO_START_LATENCY] = config.delay_ms[VBYONE_VIDEO_STOP_LATENCY] = 0;
  config.max_level = kTopLevel;
  config.pwm_period_ms = 1;
  config.has_lock = config.has_converter = config.switches_backlight_supply = true;
  config.has_local_dimming = config.has_early_pins = config.has_late_pins = true;
  config.has_i2c = config.has_i2c_init = true;
  config.latches_local_dimming = delay_ms != 0;
  return type;
}

}  // namespace

vbyone_seq_config Scenario::config() const {
  vbyone_seq_config config = panel.config;
  if (route == Route::kLate) {
    config.delay_ms[VBYONE_VIDEO_START_LATENCY] = 3000;
    config.delay_ms[VBYONE_VIDEO_STOP_LATENCY] = 700;
  }
  return config;
}

std::string Scenario::name() const {
  std::string name = panel.name + ", with " + kRouteNames[static_cast<int>(route)];
  if (supply != Supply::kOwn) name += supply == Supply::kShared ? ", shared" : ", always on";
  for (unsigned i = 0; i < std::size(kChangeNames) && changes != kEveryChange; ++i) {
    if (changes & bits(i)) name.append(", ").append(kChangeNames[i]);
  }
  if (changes == kEveryChange) name += ", every change";
  if (failing == kFallibleActions) return name + ", any call failing";
  for (unsigned action = 0; action < SEQ_ACTION_COUNT; ++action) {
    if (failing & bits(action)) {
      name.append(", cannot ").append(vbyone_seq_action_name(static_cast<seq_action>(action)));
    }
  }
  return name;
}

std::vector<PanelType> models() {
  std::vector<PanelType> types;
  vbyone_seq_config config;
  while (const char* name = vbyone_model_config(types.size(), &config)) {
    config.max_level = kTopLevel;
    types.push_back({name, config, datasheet::find_datasheet(name)});
  }
  return types;
}

PanelType model(std::string_view name) {
  for (const PanelType& type : models()) {
    if (type.name.starts_with(name)) return type;
  }
  throw std::invalid_argument("the driver has no model " + std::string(name));
}

PanelType instant_panel() { return generic_panel("no delays", 0); }

PanelType slowest_panel() { return generic_panel("longest delays", VBYONE_LONGEST_DELAY_MS); }

PanelType bare_cell() {
  PanelType type = generic_panel("bare cell", 0);
  const vbyone_seq_config times = model("S485AJ1").config;
  type.config = {};
  std::copy_n(times.delay_ms, VBYONE_LOCK_TIMEOUT + 1, type.config.delay_ms);
  type.config.max_level = kTopLevel;
  type.config.has_lock = true;
  return type;
}

PanelType scripted_cell() {
  PanelType type = bare_cell();
  vbyone_seq_config& config = type.config;
  type.name = "scripted cell";
  config.has_early_pins = config.has_late_pins = config.has_i2c = config.has_i2c_init = true;
  config.delay_ms[VBYONE_POWER_TO_I2C] = 100;
  config.delay_ms[VBYONE_I2C_TO_POWER_OFF] = 50;
  return type;
}

PanelType without_lock(PanelType type) {
  type.name += " without LOCKN";
  type.config.has_lock = false;
  return type;
}

PanelType with_fixed_24v(PanelType type) {
  type.name += " with fixed 24 V";
  type.config.switches_backlight_supply = false;
  return type;
}

}  // namespace vbyone::explorer
