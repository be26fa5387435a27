// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/rk628_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/bindings.hpp"
#include "doctor/probe_checks.hpp"

namespace vbyone::doctor {
namespace {

constexpr const char* kRk628Monitor = "vbyone-rk628-monitor";
constexpr const char* kRk628Latencies[] = {"video-start-latency-ms", "video-stop-latency-ms"};
// At 10 bits a colour, this pixel clock takes all of HDMI 2.0's 600 MHz.
constexpr std::uint32_t kFastestDeepColourHz = 480'000'000;
// Rockchip's driver polls every 2 s, and may take 4.5 s more to lock.
constexpr std::chrono::milliseconds kRk628StartTime(6500);

// One that names no panel of ours at all was meant for this one.
const Node* find_monitor(const DeviceTree& tree, const Route& route) {
  const Node* found = nullptr;
  for (const Node* node : tree.nodes()) {
    if (!node->is_compatible(kRk628Monitor)) continue;
    const Node* named = tree.referenced_by(*node, "monitored-panel");
    const bool is_stray =
        named == nullptr || !has_name(panel_compatibles(), own_compatible(*named));
    if (named != &route.panel && !is_stray) continue;
    if (node->disabled_by() == nullptr) return node;
    // A disabled one matters only while a chip waits for it.
    const Node* chip = tree.referenced_by(*node, "rockchip,rk628");
    if (chip != nullptr && tree.referenced_by(*chip, "panel-backlight") == node) found = node;
  }
  return found;
}

bool takes_input(const Node& chip, const std::string& input) {
  return chip.has("rk628," + input + "-in") || chip.has("rk628-" + input + "-in");
}

// The graph does not link the RK628 to the SoC's output, so it is sought in the whole tree.
const Node* find_rk628(const DeviceTree& tree, const Route& route, const std::string& input) {
  const bool is_on_it = std::ranges::any_of(route.stages, [&](const Node* stage) {
    return stage->compatible().find(input) != std::string::npos;
  });
  if (!is_on_it) return nullptr;
  for (const Node* node : tree.nodes()) {
    if (takes_input(*node, input) && node->disabled_by() == nullptr) return node;
  }
  return nullptr;
}

void check_hdmi_depth(const DeviceTree& tree, const Route& route, const Node& chip,
                      Findings& findings) {
  const Node* input =
      tree.find(route.encoder != nullptr ? route.encoder->folder / "ports/port@0/endpoint"
                                         : route.panel.folder / "port/endpoint");
  const Node* timing = tree.find(chip.folder / "display-timings/src-timing");
  const auto hz = timing != nullptr ? timing->first_cell("clock-frequency") : std::nullopt;
  // A generic panel may be slow enough for 10 bits.
  const bool is_fast =
      hz ? *hz > kFastestDeepColourHz : own_compatible(route.panel) != kPanelDriver;
  if (input == nullptr || input->first_cell("bus-width") == 24U || !is_fast) return;
  findings.push_back({"bus-format", input->path,
                      "The panel asks for 10 bits a colour, but HDMI 2.0 carries so fast a mode to "
                      "the RK628 only at 8.",
                      "Set bus-width = <24> in this endpoint, and reboot."});
}

void check_unmonitored(const DeviceTree& tree, const Route& route, const Node& chip,
                       Findings& findings) {
  for (const char* latency : kRk628Latencies) {
    if (route.panel.has(latency)) continue;
    findings.push_back({"no-latency", route.panel.path,
                        fmt::format("The RK628 at {} starts and stops its lanes seconds late, but "
                                    "the panel has no monitor, and no {}.",
                                    chip.path, latency),
                        fmt::format("Add a \"{}\" node, or else give the panel {} = <4000>. Then "
                                    "reboot.",
                                    kRk628Monitor, latency)});
  }
  check_hdmi_depth(tree, route, chip, findings);
  for (const std::string& property : chip.properties()) {
    if (!property.starts_with("panel-") && property != "power-supply") continue;
    findings.push_back({"vendor-drives-panel", chip.path,
                        fmt::format("With {}, Rockchip's driver runs the panel too.", property),
                        "Take power-supply and every panel-* property out of this node.", "",
                        Severity::kWarning});
  }
  if (!chip.has("rk628,hdmi-in") || tree.find(chip.folder / "rk628-gvi-out") != nullptr) {
    findings.push_back({"vendor-spelling", chip.path,
                        "Older versions of Rockchip's driver know neither rk628-hdmi-in nor "
                        "rk628-gvi-out, and then give no picture.",
                        "Write rk628,hdmi-in and rk628-gvi, which every version knows.", "",
                        Severity::kWarning});
  }
}

// The monitor's own probe judges the chip's node, so its message is quoted.
Findings check_monitored(const Machine& machine, const Route& route, const Node& monitor) {
  if (!machine.is_bound(monitor)) return explain_unbound(machine, monitor);
  if (machine.tree.referenced_by(monitor, "monitored-panel") != &route.panel) {
    return {{"no-monitor", monitor.path,
             "Its monitored-panel is no V-by-One panel, so Rockchip's driver waits for ever.",
             fmt::format("Make monitored-panel name {}, and reboot.", route.panel.path)}};
  }

  Findings findings;
  const Node* chip = machine.tree.referenced_by(monitor, "rockchip,rk628");
  if (chip == nullptr) return findings;
  // Until the panel is bound, the chip is meant to wait.
  if (machine.is_bound(route.panel) && !machine.is_bound(*chip)) {
    findings = explain_unbound(machine, *chip);
  }
  if (takes_input(*chip, "hdmi")) check_hdmi_depth(machine.tree, route, *chip, findings);
  for (const char* latency : kRk628Latencies) {
    if (!route.panel.has(latency)) continue;
    findings.push_back({"needless-latency", route.panel.path,
                        fmt::format("The monitor tells when the lanes start and stop, so {} only "
                                    "delays the light, or keeps 12 V on.",
                                    latency),
                        "Remove it.", "", Severity::kWarning});
  }
  return findings;
}

}  // namespace

Findings check_rk628_node(const Machine& machine, const Route& route) {
  const DeviceTree& tree = machine.tree;
  if (const Node* monitor = find_monitor(tree, route)) {
    return check_monitored(machine, route, *monitor);
  }

  Findings findings;
  if (const Node* chip = find_rk628(tree, route, "hdmi")) {
    check_unmonitored(tree, route, *chip, findings);
  }
  if (const Node* chip = find_rk628(tree, route, "rgb")) {
    findings.push_back({"no-monitor", chip->path,
                        "With RGB in, Rockchip's driver starts the lanes as it probes, whether or "
                        "not the panel has power.",
                        fmt::format("Add a \"{}\" node, and reboot.", kRk628Monitor)});
  }
  return findings;
}

std::chrono::milliseconds rk628_start_time(const Machine& machine, const Route& route) {
  return find_monitor(machine.tree, route) != nullptr ? kRk628StartTime
                                                      : std::chrono::milliseconds(0);
}

std::optional<Finding> explain_idle_rk628(const Machine& machine, const Route& route) {
  if (find_monitor(machine.tree, route) == nullptr) return std::nullopt;
  return Finding{"no-signal", "",
                 "The display is on, but Rockchip's driver has not reported lanes that run and "
                 "lock.",
                 "If the framebuffer was blanked, write 0 to /sys/class/graphics/fb0/blank. "
                 "Otherwise look for that driver's lines in dmesg: it has no lock on its HDMI "
                 "input, or the panel has none on the lanes. Its oldest version takes HDMI only up "
                 "to 297 MHz."};
}

}  // namespace vbyone::doctor
