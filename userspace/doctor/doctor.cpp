// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/doctor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/facts.hpp"
#include "doctor/i2c_checks.hpp"
#include "doctor/picture_checks.hpp"
#include "doctor/probe_checks.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

// The module cannot be asked: it may be what is missing.
constexpr std::string_view kCompatibles[] = {"auo,p650qvf03.0",     "auo,t850qvn03.4",
                                             "innolux,s850djj-t03", "innolux,s500dj2-ks5",
                                             "innolux,s485aj1-a01", kPanelDriver};

std::optional<panel::Panel> bound_panel(const Machine& machine, const Node& node) {
  const Device* device = machine.device_of(node);
  if (device == nullptr || device->driver != kPanelDriver) return std::nullopt;
  return panel::Panel(device->folder);
}

bool is_panel(const Machine& machine, const Node& node) {
  return bound_panel(machine, node) ||
         std::any_of(std::begin(kCompatibles), std::end(kCompatibles),
                     [&](std::string_view compatible) { return node.is_compatible(compatible); });
}

// By all that --panel takes elsewhere, though the panel may have no driver, and by its node.
bool answers_to(const Machine& machine, const Node& node, const std::string& wanted) {
  const auto after = [](char mark, const std::string& text) {
    return text.substr(text.find(mark) + 1);
  };
  std::vector<std::string> names = {node.path, node.name(), read_text(node.folder / "label"),
                                    after(',', node.compatible())};
  if (const Device* device = machine.device_of(node)) names.push_back(device->name);
  if (const std::optional<panel::Panel> panel = bound_panel(machine, node)) {
    const std::string connector = panel->connector().value_or("");
    names.insert(names.end(), {panel->model(), connector, after('-', connector)});
  }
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
  }
  std::string cure =
      "Check that the boot loader passes the right tree and overlays. The node must be compatible "
      "with";
  for (const std::string_view compatible : kCompatibles) {
    cure += compatible == kPanelDriver ? fmt::format(" or \"{}\".", compatible)
                                       : fmt::format(" \"{}\",", compatible);
  }
  return {"no-panel-node", "", cause, cure};
}

Findings examine(const Machine& machine, const std::vector<const Node*>& pipeline) {
  const Node& node = *pipeline.front();
  Findings findings = check_pipeline(machine, pipeline);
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
    findings = check_picture(machine, *panel);
    for (Finding& finding : findings) finding.node = node.path;
  }
  for (const Finding& finding : check_i2c(machine, node, *panel)) findings.push_back(finding);
  return findings;
}

}  // namespace

Diagnosis diagnose(const std::string& wanted, const fs::path& root) {
  const Machine machine(root);
  Diagnosis diagnosis;
  diagnosis.system = system_facts(machine);

  std::vector<const Node*> stages;
  for (const Node* node : choose_panels(machine, wanted)) {
    const std::vector<const Node*> pipeline = machine.pipeline(*node);
    for (const Finding& finding : examine(machine, pipeline)) {
      // Two panels may share a supply, or a controller.
      Findings& findings = diagnosis.findings;
      if (std::find(findings.begin(), findings.end(), finding) == findings.end()) {
        findings.push_back(finding);
      }
    }
    diagnosis.panels.push_back(panel_facts(machine, pipeline, bound_panel(machine, *node)));
    stages.insert(stages.end(), pipeline.begin(), pipeline.end());
  }
  if (stages.empty()) diagnosis.findings.push_back(explain_no_panel(machine));
  diagnosis.kernel_log = log_excerpt(machine, stages);
  return diagnosis;
}

}  // namespace vbyone::doctor
