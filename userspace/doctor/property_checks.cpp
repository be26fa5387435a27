// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/property_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/bindings.hpp"
#include "support/spelling.hpp"

namespace vbyone::doctor {
namespace {

// The kernel's core or the boot loader reads these, in any node.
bool suits_any_node(const std::string& property) {
  for (const char* start :
       {"pinctrl-", "bootph-", "assigned-clock", "power-domain", "linux,", "u-boot,"}) {
    if (property.starts_with(start)) return true;
  }
  return has_name({"name", "phandle", "status", "secure-status", "compatible", "reg",
                   "#address-cells", "#size-cells", "remote-endpoint", "post-init-providers"},
                  property);
}

std::string last_word(const std::string& name) { return name.substr(name.rfind('-') + 1); }

// The length of the longest common subsequence, which is high for an abbreviation.
std::size_t letters_in_common(const std::string& one, const std::string& other) {
  std::vector<std::size_t> row(other.size() + 1);
  for (const char letter : one) {
    const std::vector<std::size_t> above = row;
    for (std::size_t i = 0; i < other.size(); ++i) {
      row[i + 1] = letter == other[i] ? above[i] + 1 : std::max(row[i], above[i + 1]);
    }
  }
  return row.back();
}

// Of those that the node lacks: by spelling, or else among those of its kind, such as -supply.
std::optional<std::string> nearest_property(const Node& node, std::string typed, Names known) {
  std::erase_if(known, [&](const std::string& name) { return node.has(name); });
  std::replace(typed.begin(), typed.end(), '_', '-');
  if (std::optional<std::string> slip = nearest_word(typed, known)) return slip;
  if (typed.ends_with("-gpio")) typed += 's';
  std::erase_if(known,
                [&](const std::string& name) { return last_word(name) != last_word(typed); });
  const auto best = std::max_element(known.begin(), known.end(), [&](auto& left, auto& right) {
    return letters_in_common(typed, left) < letters_in_common(typed, right);
  });
  return best == known.end() ? std::nullopt : std::optional(*best);
}

std::string cure_for(const Route& route, const Node& node, const std::string& property,
                     const Names& known) {
  for (const Node* own : route.own_nodes()) {
    if (own != &node && has_name(properties_of(own_compatible(*own)), property)) {
      return fmt::format("Move it to {}.", own->path);
    }
  }
  if (property == "bus-width") {
    return "Move it to the endpoint at the input of the encoder, or of a panel that has none.";
  }
  for (const Names& compatibles : {panel_compatibles(), encoder_compatibles()}) {
    for (const std::string& other : compatibles) {
      if (!has_name(properties_of(other), property)) continue;
      return fmt::format("It is for nodes such as \"{}\". Check this node's compatible string.",
                         other);
    }
  }
  const std::optional<std::string> nearest = nearest_property(node, property, known);
  return nearest ? fmt::format("Did you mean {}? Otherwise remove it.", *nearest) : "Remove it.";
}

void check_names(const Route& route, const Node& node, const std::string& compatible,
                 const Names& known, Findings& findings) {
  for (const std::string& property : node.properties()) {
    // The kernel still takes -gpio for -gpios.
    const std::string name = property.ends_with("gpio") ? property + 's' : property;
    if (has_name(known, name) || suits_any_node(name)) continue;
    // A vendor's boot loader may have a use for its own.
    if (name.find(',') != name.npos && !nearest_word(name, known)) continue;
    // A wire that nothing drives keeps the screen dark, or leaves it on.
    const bool is_wire = has_name({"gpios", "supply", "pwms", "pwm", "backlight"}, last_word(name));
    findings.push_back({"unknown-property", node.path,
                        fmt::format("The driver ignores {}: \"{}\" has no such property here.",
                                    property, compatible),
                        cure_for(route, node, property, known), "",
                        is_wire ? Severity::kProblem : Severity::kWarning});
  }
  for (const Node* child : node.children) {
    // The kernel's own parser reads timings.
    if (child->name().find("timing") != std::string::npos) continue;
    check_names(route, *child, compatible, child_properties_of(compatible), findings);
  }
}

}  // namespace

Findings check_properties(const Route& route) {
  Findings findings;
  for (const Node* node : route.own_nodes()) {
    const std::string compatible = own_compatible(*node);
    if (compatible.empty()) continue;
    check_names(route, *node, compatible, properties_of(compatible), findings);
  }
  const Node& panel = route.panel;
  if (has_name(properties_of(own_compatible(panel)), "backlight") && !panel.has("backlight") &&
      !panel.has("pwms")) {
    findings.push_back({"no-backlight", panel.path,
                        "The panel has no backlight of its own, and its node names none. So "
                        "nothing switches the light on after the video, or off before it.",
                        "Describe your backlight, as with pwm-backlight or gpio-backlight, and "
                        "give the panel backlight = <&that_node>."});
  }
  return findings;
}

}  // namespace vbyone::doctor
