// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <initializer_list>

#include "doctor/route.hpp"

namespace vbyone::doctor {

// One entry of a property that names GPIOs or PWMs.
struct Wire {
  const Node* user;
  std::string property;
  const Node* provider;
  std::vector<std::uint32_t> cells;  // after the phandle
  bool is_complete;                  // it has as many as the provider takes

  bool is_pwm() const { return property == "pwms"; }
  // Active low, or for a PWM inverted.
  bool is_inverted() const;
  bool is_same_pin(const Wire& other) const;
  // As in "line 4 of /soc/gpio@1000".
  std::string pin() const;
};

std::vector<Wire> wires_of(const DeviceTree& tree, const Node& node);
// Of the panel and our encoder.
std::optional<Wire> find_wire(const DeviceTree& tree, const Route& route,
                              std::string_view property);

// A sentence on the flag of each of these pins that the route has, the suspicious ones first.
std::string describe_polarities(const DeviceTree& tree, const Route& route,
                                std::initializer_list<std::string_view> properties);

}  // namespace vbyone::doctor
