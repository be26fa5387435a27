// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/rk628_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vbyone::doctor {
namespace {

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

}  // namespace

Findings check_rk628_node(const Machine& machine, const Route& route) {
  Findings findings;
  if (const Node* chip = find_rk628(machine.tree, route)) {
    check_rk628(machine.tree, route, *chip, findings);
  }
  return findings;
}

}  // namespace vbyone::doctor
