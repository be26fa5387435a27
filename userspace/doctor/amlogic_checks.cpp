// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/amlogic_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vbyone::doctor {
namespace {

// A step of Amlogic's is a type, an index, a value and a delay.
constexpr std::size_t kCellsInAStep = 4;
constexpr std::uint32_t kGpioStep = 0;
constexpr std::uint32_t kNoBacklight = 0xff;

// Empty if this setting of Amlogic's leaves the panel alone.
std::string meddling_property(const Node& setting) {
  for (const char* property : {"power_on_step", "power_off_step"}) {
    const std::vector<std::uint32_t> cells = setting.cells(property);
    for (std::size_t step = 0; step < cells.size(); step += kCellsInAStep) {
      if (cells[step] == kGpioStep) return property;
    }
  }
  const bool has_light =
      setting.first_cell("backlight_index").value_or(kNoBacklight) != kNoBacklight;
  return has_light ? "backlight_index" : "";
}

// The node has a setting for each of many panels, and the command line picks one.
void check_amlogic(const Machine& machine, const Node& lcd, Findings& findings) {
  const std::vector<std::string> arguments = machine.kernel_arguments();
  std::vector<const Node*> settings = lcd.children;
  std::erase_if(settings, [](const Node* setting) { return !setting->has("power_on_step"); });
  for (const Node* setting : settings) {
    const auto picks_it = [&](const std::string& argument) {
      return argument.ends_with("_type=" + setting->name());
    };
    const bool is_chosen = settings.size() == 1 || std::ranges::any_of(arguments, picks_it);
    const std::string property = is_chosen ? meddling_property(*setting) : "";
    if (property.empty()) continue;
    findings.push_back(
        {"vendor-drives-panel", setting->path,
         fmt::format("With this {}, Amlogic's driver switches a pin or a backlight by itself, "
                     "outside the panel's sequence.",
                     property),
         "Keep only the signal's steps (type 2), and set backlight_index = <0xff>.", "",
         Severity::kWarning});
  }
}

}  // namespace

Findings check_amlogic_node(const Machine& machine, const Route& route) {
  Findings findings;
  if (route.has_encoder(kAmlogicEncoder)) {
    const Node* lcd = machine.tree.referenced_by(*route.encoder, "amlogic,lcd");
    if (lcd != nullptr) check_amlogic(machine, *lcd, findings);
  }
  return findings;
}

}  // namespace vbyone::doctor
