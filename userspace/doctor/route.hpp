// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "doctor/machine.hpp"

namespace vbyone::doctor {

inline constexpr std::string_view kStandaloneEncoder = "vbyone-standalone-encoder";
inline constexpr std::string_view kAmlogicEncoder = "vbyone-amlogic-encoder";

// The compatible string by which one of our drivers takes the node. Empty if none does.
std::string own_compatible(const Node& node);

// The way by which video reaches one panel.
struct Route {
  Route(const Machine& machine, const Node& panel_node);

  bool has_encoder(std::string_view compatible) const;
  // Otherwise the stages end at our encoder, whose source is not in the graph.
  bool is_chained() const;
  // The panel and our encoder.
  std::vector<const Node*> own_nodes() const;

  const Node& panel;
  // The panel, then each stage that feeds the one before, up to the display controller.
  std::vector<const Node*> stages;
  const Node* encoder = nullptr;  // ours, of any kind
};

}  // namespace vbyone::doctor
