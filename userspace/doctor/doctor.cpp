// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/doctor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/amlogic_checks.hpp"
#include "doctor/bindings.hpp"
#include "doctor/blind_spots.hpp"
#include "doctor/facts.hpp"
#include "doctor/graph_checks.hpp"
#include "doctor/i2c_checks.hpp"
#include "doctor/picture_checks.hpp"
#include "doctor/probe_checks.hpp"
#include "doctor/property_checks.hpp"
#include "doctor/rk628_checks.hpp"
#include "doctor/supply_checks.hpp"
#include "doctor/value_checks.hpp"
#include "doctor/video_checks.hpp"
#include "doctor/wire_checks.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

std::optional<panel::Panel> bound_panel(const Machine& machine, const Node& node) {
  const Device* device = machine.device_of(node);
  if (device == nullptr || device->driver != kPanelDriver) return std::nullopt;
  return panel::Panel(device->folder);
}

bool is_panel(const Machine& machine, const Node& node) {
  return bound_panel(machine, node) || has_name(panel_compatibles(), own_compatible(node));
}

// A panel with no driver has no sysfs files to give its names, so its node gives them too.
bool answers_to(const Machine& machine, const Node& node, const std::string& wanted) {
  const std::optional<panel::Panel> panel = bound_panel(machine, node);
  if (panel && panel->has_alias(wanted)) return true;
  const std::string compatible = node.compatible();
  std::vector<std::string> names = {node.path, node.name(), read_text(node.folder / "label"),
                                    compatible.substr(compatible.find(',') + 1)};
  if (const Device* device = machine.device_of(node)) names.push_back(device->name);
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& name) { return equals_ignoring_case(name, wanted); });
}

std::vector<const Node*> choose_panels(const Machine& machine, const std::string& wanted) {
  std::vector<const Node*> all = machine.tree.nodes();
  std::erase_if(all, [&](const Node* node) { return !is_panel(machine, *node); });
  std::vector<const Node*> chosen = all;
  // A tree may describe several panels and enable the one that is fitted.
  std::erase_if(chosen, [&](const Node* node) {
    return wanted.empty() ? node->disabled_by() != nullptr : !answers_to(machine, *node, wanted);
  });
  if (!chosen.empty()) return chosen;
  if (wanted.empty() || all.empty()) return all;
  std::string paths;
  for (const Node* node : all) add_to_list(paths, printable(node->path));
  throw Error(
      fmt::format("no panel is called '{}'; give --panel one of: {}", printable(wanted), paths));
}

Finding explain_no_panel(const Machine& machine) {
  if (machine.tree.root() == nullptr) {
    return {"no-device-tree", "",
            "This machine did not boot with a device tree, or /sys is not mounted.",
            "Run this on the board that drives the panel."};
  }
  std::string cause = "The device tree has no node for a V-by-One panel.";
  for (const Node* node : machine.tree.nodes()) {
    if (node->name().find("panel") == std::string::npos || !node->has("compatible")) continue;
    cause += fmt::format(" {} is \"{}\", which this driver does not serve.", node->path,
                         node->compatible());
    if (const auto meant = nearest_word(node->compatible(), panel_compatibles())) {
      cause += fmt::format(" Did you mean \"{}\"?", *meant);
    }
  }
  std::string cure =
      "Check that the boot loader passes the right tree and overlays. The node must be compatible "
      "with";
  for (const std::string& compatible : panel_compatibles()) {
    cure += compatible == kPanelDriver ? fmt::format(" or \"{}\".", compatible)
                                       : fmt::format(" \"{}\",", compatible);
  }
  return {"no-panel-node", "", cause, cure};
}

// Two panels may share a supply, or a controller.
void add_new(Findings& findings, const Findings& more) {
  for (const Finding& finding : more) {
    if (std::find(findings.begin(), findings.end(), finding) == findings.end()) {
      findings.push_back(finding);
    }
  }
}

// What is wrong in the tree, whatever has come of it.
Findings examine_tree(const Machine& machine, const Route& route) {
  if (route.panel.disabled_by() != nullptr) return {};
  Findings findings = check_properties(route);
  for (const auto check :
       {check_graph, check_wires, check_supplies, check_rk628_node, check_amlogic_node}) {
    add_new(findings, check(machine, route));
  }
  return findings;
}

Findings examine_devices(const Machine& machine, const Route& route) {
  const Node& node = route.panel;
  Findings findings = check_pipeline(machine, route);
  const std::optional<panel::Panel> panel = bound_panel(machine, node);
  if (!panel) {
    if (machine.is_bound(node)) {
      findings.push_back(
          {"other-driver", node.path,
           fmt::format("The driver {} has taken the panel, and does not keep its power sequence.",
                       machine.device_of(node)->driver),
           "Leave only the panel's own string in the node's compatible, and reboot."});
    }
    return findings;
  }
  if (findings.empty()) {
    findings = check_picture(machine, route, *panel);
    for (Finding& finding : findings) finding.node = node.path;
    add_new(findings, check_bus_format(machine, route));
  }
  add_new(findings, check_values(machine, route, *panel));
  add_new(findings, check_i2c(machine, node, *panel));
  return findings;
}

}  // namespace

Diagnosis diagnose(const std::string& wanted, const fs::path& root) {
  const Machine machine(root);
  Diagnosis diagnosis;
  diagnosis.system = system_facts(machine);

  std::vector<const Node*> stages;
  for (const Node* node : choose_panels(machine, wanted)) {
    const Route route(machine, *node);
    Findings findings = examine_tree(machine, route);
    add_new(findings, examine_devices(machine, route));
    add_new(diagnosis.findings, findings);
    const std::optional<panel::Panel> panel = bound_panel(machine, *node);
    if (panel && count_problems(findings) == 0) {
      add_new(diagnosis.blind_spots, list_blind_spots(machine, route, panel->name()));
    }
    diagnosis.panels.push_back(panel_facts(machine, route.stages, panel));
    stages.insert(stages.end(), route.stages.begin(), route.stages.end());
  }
  if (stages.empty()) diagnosis.findings.push_back(explain_no_panel(machine));
  diagnosis.kernel_log = log_excerpt(machine, stages);
  return diagnosis;
}

}  // namespace vbyone::doctor
