// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/facts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/route.hpp"
#include "panel/status.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

constexpr std::size_t kLogLinesShown = 20;

std::string deferred_devices(const Machine& machine) {
  if (!machine.deferred) return "unknown: needs root and debugfs";
  std::string names;
  for (const auto& [name, reason] : *machine.deferred) add_to_list(names, name);
  return names.empty() ? "none" : names;
}

}  // namespace

Facts system_facts(const Machine& machine) {
  Facts facts = {{"panelctl", PANELCTL_VERSION}, {"kernel", machine.release}};
  if (const Node* root = machine.tree.root()) {
    facts.emplace_back("board",
                       root->has("model") ? read_text(root->folder / "model") : root->compatible());
  }
  for (const char* driver : {kPanelDriver, kEncoderDriver}) {
    facts.emplace_back(driver, machine.has_platform_driver(driver) ? "loaded" : "not loaded");
  }
  facts.emplace_back("deferred_probes", deferred_devices(machine));
  if (!machine.log.readable()) facts.emplace_back("kernel_log", "unknown: needs root");
  return facts;
}

Facts panel_facts(const Machine& machine, const std::vector<const Node*>& pipeline,
                  const std::optional<panel::Panel>& panel) {
  std::string stages;
  for (const Node* node : pipeline) {
    const std::string driver =
        machine.is_bound(*node) ? machine.device_of(*node)->driver : "no driver";
    stages.insert(0, fmt::format("{} ({}){}", node->path, driver, stages.empty() ? "" : " > "));
  }
  Facts facts = {{"node", pipeline.front()->path},
                 {"compatible", pipeline.front()->compatible()},
                 {"pipeline", stages}};
  if (!panel) return facts;
  for (const panel::Field& field : panel::read_status(*panel)) {
    if (!field.value) continue;
    facts.emplace_back(
        field.name,
        std::visit([](const auto& value) { return fmt::format("{}", value); }, *field.value));
  }
  return facts;
}

std::vector<std::string> log_excerpt(const Machine& machine,
                                     const std::vector<const Node*>& nodes) {
  std::vector<std::string> names = {with_underscores(kPanelDriver),
                                    with_underscores(kEncoderDriver),
                                    with_underscores(std::string(kAmlogicEncoder))};
  for (const Node* node : nodes) {
    if (const Device* device = machine.device_of(*node)) names.push_back(device->name);
  }
  std::vector<std::string> lines;
  for (const KernelLog::Line& line : machine.log.lines()) {
    if (std::none_of(names.begin(), names.end(), [&](auto& name) { return line.concerns(name); })) {
      continue;
    }
    if (lines.size() == kLogLinesShown) lines.erase(lines.begin());
    lines.push_back(fmt::format("[{:.3f}] {}", line.seconds, line.text));
  }
  return lines;
}

}  // namespace vbyone::doctor
