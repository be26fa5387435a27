// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/graph_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/bindings.hpp"
#include "support/spelling.hpp"

namespace vbyone::doctor {
namespace {

bool is_inside_ours(const Route& route, const Node& node) {
  return std::ranges::any_of(
      route.own_nodes(), [&](const Node* own) { return node.path.starts_with(own->path + '/'); });
}

void check_links(const DeviceTree& tree, const Route& route, Findings& findings) {
  for (const Node* endpoint : tree.nodes()) {
    if (!endpoint->name().starts_with("endpoint")) continue;
    const Node* remote = tree.referenced_by(*endpoint, "remote-endpoint");
    if (remote == nullptr || endpoint->disabled_by() != nullptr) continue;
    if (!is_inside_ours(route, *endpoint) && !is_inside_ours(route, *remote)) continue;
    const Node* back = tree.referenced_by(*remote, "remote-endpoint");
    if (back == endpoint) continue;
    findings.push_back(
        {"one-way-link", remote->path,
         fmt::format("{} leads to {}, but {} {}.", endpoint->path, remote->path, remote->path,
                     back == nullptr ? "has no remote-endpoint" : "leads to " + back->path),
         "Give each of the two endpoints a remote-endpoint that names the other, and reboot."});
  }
}

// A panel that is linked to the encoder's input makes the encoder look like the controller.
void check_ports(const DeviceTree& tree, const Route& route, Findings& findings) {
  if (!route.has_encoder(kEncoderDriver)) return;
  const Node* input = tree.find(route.encoder->folder / "ports/port@0/endpoint");
  const Node* remote = input != nullptr ? tree.referenced_by(*input, "remote-endpoint") : nullptr;
  if (remote == nullptr || !remote->path.starts_with(route.panel.path + '/')) return;
  findings.push_back({"wrong-port", route.encoder->path,
                      "The panel is linked to port 0, which is the encoder's input.",
                      "Link port@0 to the display controller, and port@1 to the panel."});
}

}  // namespace

Findings check_graph(const Machine& machine, const Route& route) {
  Findings findings;
  check_links(machine.tree, route, findings);
  check_ports(machine.tree, route, findings);
  for (const Node* stage : route.stages) {
    if (machine.is_bound(*stage) || !own_compatible(*stage).empty()) continue;
    if (const auto meant = nearest_word(stage->compatible(), encoder_compatibles())) {
      findings.push_back({"unknown-compatible", stage->path,
                          fmt::format("No driver serves \"{}\".", stage->compatible()),
                          fmt::format("Did you mean \"{}\"?", *meant)});
    }
  }
  return findings;
}

}  // namespace vbyone::doctor
