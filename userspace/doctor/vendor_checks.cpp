// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/vendor_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vbyone::doctor {
namespace {

// A step of Amlogic's is a type, an index, a value and a delay.
constexpr std::size_t kCellsInAStep = 4;
constexpr std::uint32_t kGpioStep = 0;
constexpr std::uint32_t kNoBacklight = 0xff;

// The graph does not link the RK628 to the SoC's HDMI output, so it is sought in the whole tree.
const Node* find_rk628(const DeviceTree& tree, const Route& route) {
  const bool is_on_hdmi = std::ranges::any_of(route.stages, [](const Node* stage) {
    return stage->compatible().find("hdmi") != std::string::npos;
  });
  if (!is_on_hdmi) return nullptr;
  for (const Node* node : tree.nodes()) {
    if (node->has("rk628-hdmi-in") && node->disabled_by() == nullptr) return node;
  }
  return nullptr;
}

void check_rk628(const DeviceTree& tree, const Route& route, const Node& chip, Findings& findings) {
  for (const char* latency : {"video-start-latency-ms", "video-stop-latency-ms"}) {
    if (route.panel.has(latency)) continue;
    findings.push_back({"no-latency", route.panel.path,
                        fmt::format("The RK628 at {} starts and stops its lanes seconds late, but "
                                    "the panel has no {}.",
                                    chip.path, latency),
                        fmt::format("Give the panel {} = <4000>, and reboot.", latency)});
  }
  const Node* input =
      tree.find(route.encoder != nullptr ? route.encoder->folder / "ports/port@0/endpoint"
                                         : route.panel.folder / "port/endpoint");
  // A generic panel may be slow enough for 10 bits.
  if (input != nullptr && input->first_cell("bus-width") != 24U &&
      own_compatible(route.panel) != kPanelDriver) {
    findings.push_back({"bus-format", input->path,
                        "The panel asks for 10 bits a colour, but HDMI 2.0 carries its 594 MHz to "
                        "the RK628 only at 8.",
                        "Set bus-width = <24> in this endpoint, and reboot."});
  }
  for (const std::string& property : chip.properties()) {
    if (!property.starts_with("panel-")) continue;
    findings.push_back({"vendor-drives-panel", chip.path,
                        fmt::format("With {}, Rockchip's driver runs the panel too.", property),
                        "Take every panel-* property out of this node.", "", Severity::kWarning});
  }
}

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

Findings check_vendor_nodes(const Machine& machine, const Route& route) {
  Findings findings;
  if (const Node* chip = find_rk628(machine.tree, route)) {
    check_rk628(machine.tree, route, *chip, findings);
  }
  if (route.has_encoder(kAmlogicEncoder)) {
    const Node* lcd = machine.tree.referenced_by(*route.encoder, "amlogic,lcd");
    if (lcd != nullptr) check_amlogic(machine, *lcd, findings);
  }
  return findings;
}

}  // namespace vbyone::doctor
