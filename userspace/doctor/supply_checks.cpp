// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/supply_checks.hpp"

#include <fmt/core.h>

#include "doctor/wires.hpp"

namespace vbyone::doctor {
namespace {

struct Rail {
  const char* property;
  // Only the other rail's voltage is suspect: a tree may well state that of an enable signal.
  std::uint32_t wrong_microvolts;
  const char* witness;  // the pin without which a panel counts as lit even if the rail is off
};

constexpr Rail kRails[] = {{"power-supply", 24'000'000, "lock-gpios"},
                           {"backlight-supply", 12'000'000, "backlight-fault-gpios"}};

void check_voltage(const Node& panel, const Rail& rail, const Node& supply, Findings& findings) {
  if (own_compatible(panel) == kPanelDriver ||
      supply.first_cell("regulator-min-microvolt") != rail.wrong_microvolts) {
    return;
  }
  findings.push_back(
      {"wrong-supply", panel.path,
       fmt::format("{} names {}, which gives {} V.", rail.property, supply.path,
                   rail.wrong_microvolts / 1'000'000),
       "power-supply is the 12 V, and backlight-supply the 24 V. Check the wiring too before you "
       "connect a panel."});
}

// The kernel takes a fixed regulator's polarity from enable-active-high alone.
void check_switch(const Machine& machine, const Route& route, const Rail& rail, const Node& supply,
                  Findings& findings) {
  if (!supply.is_compatible("regulator-fixed")) return;
  const bool is_high = supply.has("enable-active-high");
  const Device* device = machine.device_of(route.panel);
  const bool works = device != nullptr && read_text(device->folder / "state") == "lit" &&
                     find_wire(machine.tree, route, rail.witness);
  for (const Wire& wire : wires_of(machine.tree, supply)) {
    if (wire.is_inverted() != is_high) continue;
    findings.push_back(
        {"supply-polarity", supply.path,
         fmt::format("The node {} enable-active-high, so the kernel drives its pin {} to switch {} "
                     "on. It ignores the flag in {}, which says the opposite.",
                     is_high ? "has" : "lacks", is_high ? "high" : "low", rail.property,
                     wire.property),
         "Give it enable-active-high and GPIO_ACTIVE_HIGH if a high pin means on, and otherwise "
         "only GPIO_ACTIVE_LOW.",
         "", works ? Severity::kWarning : Severity::kProblem});
  }
}

}  // namespace

Findings check_supplies(const Machine& machine, const Route& route) {
  Findings findings;
  for (const Rail& rail : kRails) {
    const Node* supply = machine.tree.referenced_by(route.panel, rail.property);
    if (supply == nullptr) continue;
    check_voltage(route.panel, rail, *supply, findings);
    check_switch(machine, route, rail, *supply, findings);
  }
  const Node* logic = machine.tree.referenced_by(route.panel, "power-supply");
  if (logic == nullptr) return findings;
  const bool has_no_switch = logic->is_compatible("regulator-fixed") && !logic->has("vin-supply") &&
                             wires_of(machine.tree, *logic).empty();
  if (logic->has("regulator-always-on") || has_no_switch) {
    findings.push_back(
        {"supply-always-on", logic->path,
         fmt::format("The panel's power-supply {}. So it stays on when the driver reports it off, "
                     "and no power cycle can recover the link.",
                     has_no_switch ? "has no gpio" : "is regulator-always-on"),
         "Give the supply a switch, and no regulator-always-on. To keep a splash, use "
         "regulator-boot-on.",
         "", Severity::kWarning});
  }
  return findings;
}

}  // namespace vbyone::doctor
