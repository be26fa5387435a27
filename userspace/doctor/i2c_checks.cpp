// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/i2c_checks.hpp"

#include <fmt/core.h>

#include "support/sysfs.hpp"

namespace vbyone::doctor {
namespace {

// The T850QVN03.4's fSCL, and the fastest clock with equal halves that keeps its tLOW of 1.85 us.
constexpr std::uint32_t kFastestClockHz = 350'000;
constexpr std::uint32_t kFastestEvenClockHz = 270'000;
constexpr int kDeepestMux = 8;

// Behind a multiplexer, the clock is that of the bus in front. Null if no node states one.
const Node* node_with_clock(const DeviceTree& tree, const Node* node) {
  for (int hops = 0; node != nullptr && node->parent != nullptr && hops < kDeepestMux; ++hops) {
    if (node->has("clock-frequency")) return node;
    if (node->has("i2c-parent")) {
      node = tree.referenced_by(*node, "i2c-parent");
    } else if (!node->has("compatible") || node->parent->name().starts_with("i2c")) {
      node = node->parent;
    } else {
      break;
    }
  }
  return nullptr;
}

void check_clock(const Node& bus, Findings& findings) {
  const std::uint32_t hertz = bus.first_cell("clock-frequency").value_or(0);
  if (hertz <= kFastestEvenClockHz) return;
  const bool too_fast = hertz > kFastestClockHz;
  findings.push_back(
      {"i2c-too-fast", bus.path,
       fmt::format("The panel's I2C bus runs at {:g} kHz. {}", hertz / 1000.0,
                   too_fast ? "The datasheet allows 350 kHz."
                            : "Above 270 kHz, the clock stays low for the datasheet's 1.85 us only "
                              "if the controller makes that the longer half."),
       "Set clock-frequency = <100000> in that node, and reboot.", "",
       too_fast ? Severity::kProblem : Severity::kWarning});
}

}  // namespace

Findings check_i2c(const Machine& machine, const Node& node, const panel::Panel& panel) {
  if (!panel.vcom_address()) return {};
  const std::optional<int> number = panel.i2c_bus();
  if (!number) {
    return {{"no-i2c-bus", node.path, "The node has no i2c-parent, so VCOM cannot be tuned.",
             "If the board wires pins 18 and 19, add i2c-parent and wp-gpios.", "",
             Severity::kWarning}};
  }
  Findings findings;
  if (!is_present(machine.root / "sys/class/i2c-dev")) {
    const bool installed = !machine.modules.find("i2c-dev").file.empty();
    findings.push_back(
        {"i2c-dev-missing", "",
         fmt::format("The module i2c-dev is not {}, so 'panelctl vcom' has no /dev/i2c-{}.",
                     installed ? "loaded" : "installed", *number),
         installed ? "Load it, and list it in /etc/modules-load.d:"
                   : "Build the kernel with CONFIG_I2C_CHARDEV, then load it:",
         "modprobe i2c-dev", Severity::kWarning});
  }
  const Node* bus = node_with_clock(machine.tree, machine.tree.referenced_by(node, "i2c-parent"));
  if (bus != nullptr) check_clock(*bus, findings);
  return findings;
}

}  // namespace vbyone::doctor
