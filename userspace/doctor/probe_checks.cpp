// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/probe_checks.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "doctor/bindings.hpp"
#include "doctor/module_checks.hpp"
#include "support/sysfs.hpp"

namespace vbyone::doctor {
namespace {

struct Supplier {
  std::string property;
  const Node* node;
};

bool names_a_supplier(const std::string& property) {
  return names_gpios(property) || property.ends_with("-supply") || property == "pwms" ||
         property == "i2c-parent" || property == "backlight" || property == "amlogic,lcd";
}

// From the tree, as the kernel's own reason names only the first, and needs root to be read.
std::vector<Supplier> missing_suppliers(const Machine& machine, const Node& node) {
  std::vector<Supplier> missing;
  for (const std::string& property : node.properties()) {
    const Node* supplier =
        names_a_supplier(property) ? machine.tree.referenced_by(node, property) : nullptr;
    if (supplier == nullptr) continue;
    const Node& provider = machine.provider_of(*supplier);
    if (&provider != &node && !machine.is_bound(provider)) missing.push_back({property, &provider});
  }
  return missing;
}

// The driver's last complaint, and the core's line that follows it.
std::optional<std::string> logged_failure(const Machine& machine, const Device& device) {
  const auto is_failure = [](const std::string& line) {
    return line.find(": probe ") != line.npos && line.find(" failed with error ") != line.npos;
  };
  const std::vector<std::string> lines = machine.log.about(device.name);
  if (lines.empty() || !is_failure(lines.back())) return std::nullopt;
  const bool has_complaint = lines.size() > 1 && !is_failure(lines[lines.size() - 2]);
  return lines[lines.size() - (has_complaint ? 2 : 1)];
}

class Investigation {
 public:
  explicit Investigation(const Machine& machine) : machine_(machine) {}

  // The node's own finding, then those of what it waits for.
  Findings explain(const Node& node) {
    if (!visited_.insert(&node).second) return {};
    const std::vector<Supplier> missing = missing_suppliers(machine_, node);
    Findings findings = {first_obstacle(node, missing)};
    if (findings[0].node.empty()) findings[0].node = node.path;
    if (findings[0].id != "probe-deferred") return findings;
    for (const Supplier& supplier : missing) {
      for (const Finding& finding : explain(*supplier.node)) findings.push_back(finding);
    }
    return findings;
  }

 private:
  Finding first_obstacle(const Node& node, const std::vector<Supplier>& missing) const {
    if (const Node* disabled = node.disabled_by()) {
      return {
          "node-disabled", disabled->path,
          fmt::format("{} has status \"{}\", so the kernel ignores {}.", disabled->path,
                      read_text(disabled->folder / "status"), disabled == &node ? "it" : node.path),
          "Set status = \"okay\" in the board's device tree, and reboot."};
    }
    const Device* device = machine_.device_of(node);
    if (device == nullptr) {
      return {"no-device", "", fmt::format("The kernel has made no device for {}.", node.path),
              "Give the node a compatible string, and put it at the top of the tree or on a bus "
              "whose driver is bound."};
    }
    if (const std::optional<std::string> name = unloaded_module(node, *device)) {
      return explain_unloaded(machine_, *name);
    }
    if (std::optional<Finding> finding = deferral(*device, missing)) return *finding;

    const std::string reprobe =
        command_to_write(device->name, "/sys/bus/" + device->bus + "/drivers_probe");
    if (const std::optional<std::string> line = logged_failure(machine_, *device)) {
      return {"probe-failed", "", fmt::format("The driver refused the device: \"{}\".", *line),
              "Correct what it names in the device tree and reboot. After a passing fault, probe "
              "again:",
              reprobe};
    }
    return {
        "not-bound", "",
        fmt::format("No driver is bound to {}, which is compatible with \"{}\".", device->name,
                    node.compatible()),
        fmt::format("{}Check that the kernel is built with its driver. If it was unbound, "
                    "probe again:",
                    machine_.log.readable() ? "" : "Run this as root to see the kernel's reason. "),
        reprobe};
  }

  std::optional<std::string> unloaded_module(const Node& node, const Device& device) const {
    std::string driver = own_compatible(node);
    if (driver.empty()) return machine_.modules.wanted_by(read_text(device.folder / "modalias"));
    if (has_name(panel_compatibles(), driver)) driver = kPanelDriver;
    if (machine_.has_platform_driver(driver)) return std::nullopt;
    return driver == kStandaloneEncoder ? kEncoderDriver : driver;
  }

  std::optional<Finding> deferral(const Device& device,
                                  const std::vector<Supplier>& missing) const {
    const bool listed = machine_.deferred && machine_.deferred->contains(device.name);
    if (!listed && missing.empty() && read_text(device.folder / "waiting_for_supplier") != "1") {
      return std::nullopt;
    }
    std::string cause = fmt::format("The probe of {} is deferred.", device.name);
    for (const Supplier& supplier : missing) {
      cause += fmt::format(" It waits for {} ({}).", supplier.node->path, supplier.property);
    }
    const std::string reason = listed ? machine_.deferred->at(device.name) : "";
    if (!reason.empty()) cause += fmt::format(" The kernel says: \"{}\".", reason);
    return Finding{"probe-deferred", "", cause,
                   missing.empty()
                       ? "Enable each node that it refers to, and load their drivers. The probe "
                         "then goes on by itself."
                       : "Cure what it waits for, as below. The probe then goes on by itself."};
  }

  const Machine& machine_;
  std::set<const Node*> visited_;
};

void blame_controller(const Machine& machine, const Node& node, Finding& finding) {
  finding.id = "controller-not-bound";
  finding.cause = fmt::format("{} feeds the panel but has no driver, so there is no video. {}",
                              node.path, finding.cause);
  if (has_name(machine.kernel_arguments(), "nomodeset")) {
    finding.cure.insert(0, "Take nomodeset off the kernel's command line. ");
  }
}

}  // namespace

Findings explain_unbound(const Machine& machine, const Node& node) {
  return Investigation(machine).explain(node);
}

// Each stage waits for the one nearer the panel, so only the first that is not bound is to blame.
Findings check_pipeline(const Machine& machine, const Route& route) {
  const std::vector<const Node*>& pipeline = route.stages;
  const Node& last = *pipeline.back();
  Findings findings;
  bool past_first_source = false;
  for (const Node* node : pipeline) {
    const bool is_ours = node == &route.panel || node == route.encoder;
    // What lies past a working controller is another of its outputs.
    if (!is_ours && std::exchange(past_first_source, true) && !machine.connectors().empty()) {
      break;
    }
    if (machine.is_bound(*node)) continue;
    findings = Investigation(machine).explain(*node);
    if (!is_ours) blame_controller(machine, *node, findings.front());
    break;
  }
  if (pipeline.size() == 1 || last.is_compatible(kEncoderDriver)) {
    findings.push_back(
        {"not-connected", last.path,
         fmt::format("No remote-endpoint leads from the input port of {} to a display controller.",
                     last.path),
         "Link the two endpoints to each other in the device tree, and reboot. For a "
         "converter on an output that chains nothing, such as most HDMI, use "
         "\"vbyone-standalone-encoder\"."});
  }
  return findings;
}

}  // namespace vbyone::doctor
