// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/wire_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/wires.hpp"

namespace vbyone::doctor {
namespace {

// Ours, the pins' nodes inside them, and what switches their supplies and their backlight.
std::vector<const Node*> wire_users(const DeviceTree& tree, const Route& route) {
  std::vector<const Node*> users;
  for (const Node* node : route.own_nodes()) {
    users.push_back(node);
    users.insert(users.end(), node->children.begin(), node->children.end());
    for (const char* property : {"power-supply", "backlight-supply", "backlight"}) {
      if (const Node* supplier = tree.referenced_by(*node, property)) users.push_back(supplier);
    }
  }
  return users;
}

bool may_share(const Wire& one, const Wire& other) {
  return one.user->is_compatible("regulator-fixed") && other.user->is_compatible("regulator-fixed");
}

Finding describe_clash(const Machine& machine, const Wire& own, const Wire& other) {
  // A node with no driver holds nothing, until a kernel has one for it.
  const bool is_harmless = machine.is_bound(machine.provider_of(*own.user)) &&
                           !machine.is_bound(machine.provider_of(*other.user));
  return {"pin-used-twice",
          own.user->path,
          fmt::format("{} names {}, and so does {} of {}. Only the first to ask gets it.",
                      own.property, own.pin(), other.property, other.user->path),
          "Correct one of the two, or disable the other node.",
          "",
          is_harmless ? Severity::kWarning : Severity::kProblem};
}

Finding describe_misfit(const Wire& wire) {
  const char* count = wire.is_pwm() ? "#pwm-cells" : "#gpio-cells";
  return {"wrong-cell-count", wire.user->path,
          fmt::format("{} does not fit {}, whose {} is {}.", wire.property, wire.provider->path,
                      count, wire.provider->first_cell(count).value_or(0)),
          "Give it that many numbers after the phandle. The last is usually the flags."};
}

Finding describe_surplus(const Wire& wire) {
  return {"unused-pin", wire.user->path,
          fmt::format("{} also names {}, but the driver uses only its first entry.", wire.property,
                      wire.pin()),
          "Drive both inputs from one pin, or give the second a pin-* node of its own."};
}

}  // namespace

Findings check_wires(const Machine& machine, const Route& route) {
  const std::vector<const Node*> users = wire_users(machine.tree, route);
  std::vector<Wire> wires;
  std::vector<Wire> foreign;
  for (const Node* node : machine.tree.nodes()) {
    const std::vector<Wire> found = wires_of(machine.tree, *node);
    if (found.empty() || node->disabled_by() != nullptr) continue;
    std::vector<Wire>& list = std::count(users.begin(), users.end(), node) > 0 ? wires : foreign;
    list.insert(list.end(), found.begin(), found.end());
  }
  const std::size_t own_count = wires.size();
  wires.insert(wires.end(), foreign.begin(), foreign.end());

  Findings findings;
  for (std::size_t own = 0; own < own_count; ++own) {
    if (!wires[own].is_complete) findings.push_back(describe_misfit(wires[own]));
    const bool is_ours = std::ranges::any_of(route.own_nodes(), [&](const Node* node) {
      return node == wires[own].user || std::ranges::count(node->children, wires[own].user) > 0;
    });
    if (is_ours && own > 0 && wires[own - 1].user == wires[own].user &&
        wires[own - 1].property == wires[own].property) {
      findings.push_back(describe_surplus(wires[own]));
    }
    for (std::size_t other = own + 1; other < wires.size(); ++other) {
      if (wires[own].is_same_pin(wires[other]) && !may_share(wires[own], wires[other])) {
        findings.push_back(describe_clash(machine, wires[own], wires[other]));
      }
    }
  }
  return findings;
}

}  // namespace vbyone::doctor
