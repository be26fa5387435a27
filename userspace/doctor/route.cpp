// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/route.hpp"

#include "doctor/bindings.hpp"

namespace vbyone::doctor {

std::string own_compatible(const Node& node) {
  if (!node.has("compatible")) return {};
  // A model's own string comes before the generic one, as in the driver.
  for (const Names& names : {panel_compatibles(), encoder_compatibles()}) {
    for (const std::string& name : names) {
      if (node.is_compatible(name)) return name;
    }
  }
  return {};
}

Route::Route(const Machine& machine, const Node& panel_node) : panel(panel_node) {
  for (const Node* node : machine.tree.upstream(panel)) {
    if (!node->has("compatible")) node = &machine.provider_of(*node);
    stages.push_back(node);
    if (has_name(encoder_compatibles(), own_compatible(*node))) encoder = node;
    if (machine.is_bound(*node) && is_present(machine.device_of(*node)->folder / "drm")) break;
  }
}

bool Route::has_encoder(std::string_view compatible) const {
  return encoder != nullptr && encoder->is_compatible(compatible);
}

bool Route::is_chained() const { return encoder == nullptr || has_encoder(kEncoderDriver); }

std::vector<const Node*> Route::own_nodes() const {
  if (encoder == nullptr) return {&panel};
  return {&panel, encoder};
}

}  // namespace vbyone::doctor
