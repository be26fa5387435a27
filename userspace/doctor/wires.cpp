// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/wires.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vbyone::doctor {
namespace {

// Of a pin that reaches the panel with no inverter. A transmitter's pins have no rule.
std::optional<bool> is_usually_inverted(std::string_view property) {
  if (property == "lock-gpios") return true;
  if (property.starts_with("backlight-")) return false;
  return std::nullopt;
}

// Without the period and the flags.
std::vector<std::uint32_t> pin_cells(const Wire& wire) {
  std::vector<std::uint32_t> cells = wire.cells;
  if (wire.is_pwm()) {
    cells.resize(cells.size() > 1 ? 1 : 0);
  } else if (cells.size() > 1) {
    cells.pop_back();
  }
  return cells;
}

}  // namespace

bool Wire::is_inverted() const {
  if (is_pwm()) return cells.size() > 2 && (cells[2] & 1) != 0;
  return cells.size() > 1 && (cells.back() & 1) != 0;
}

bool Wire::is_same_pin(const Wire& other) const {
  return provider == other.provider && is_pwm() == other.is_pwm() && is_complete &&
         other.is_complete && pin_cells(*this) == pin_cells(other);
}

std::string Wire::pin() const {
  std::string text = is_pwm() ? "channel" : "line";
  for (const std::uint32_t cell : pin_cells(*this)) text += fmt::format(" {}", cell);
  return text + " of " + provider->path;
}

std::vector<Wire> wires_of(const DeviceTree& tree, const Node& node) {
  std::vector<Wire> wires;
  for (const std::string& property : node.properties()) {
    if (property != "pwms" && !names_gpios(property)) continue;
    const std::vector<std::uint32_t> cells = node.cells(property);
    for (auto next = cells.begin(); next != cells.end();) {
      // A hog sits inside its controller, and has no phandles. A phandle of 0 is a gap in a list.
      const Node* provider = node.has("gpio-hog") ? node.parent : tree.with_phandle(*next++);
      if (provider == nullptr) continue;
      const auto count = provider->first_cell(property == "pwms" ? "#pwm-cells" : "#gpio-cells");
      if (count.value_or(0) == 0) break;
      const auto end = next + std::min<std::int64_t>(*count, cells.end() - next);
      wires.push_back({&node, property, provider, {next, end}, std::cmp_equal(end - next, *count)});
      next = end;
    }
  }
  return wires;
}

std::optional<Wire> find_wire(const DeviceTree& tree, const Route& route,
                              std::string_view property) {
  for (const Node* node : route.own_nodes()) {
    for (const Wire& wire : wires_of(tree, *node)) {
      if (wire.property == property || wire.property + 's' == property) return wire;
    }
  }
  return std::nullopt;
}

std::string describe_polarities(const DeviceTree& tree, const Route& route,
                                std::initializer_list<std::string_view> properties) {
  std::string unusual;
  std::string others;
  for (const std::string_view property : properties) {
    const std::optional<Wire> wire = find_wire(tree, route, property);
    if (!wire) continue;
    const std::string flag = fmt::format("On {}, {} is GPIO_ACTIVE_{}", wire->pin(), property,
                                         wire->is_inverted() ? "LOW" : "HIGH");
    const std::optional<bool> usual = is_usually_inverted(property);
    if (!usual) {
      others += fmt::format(" {}, which must be the level that {}.", flag,
                            property == "signal-gpios" ? "shows video" : "stops the lanes");
    } else if (*usual == wire->is_inverted()) {
      others += fmt::format(" {}, which is right unless the board inverts it.", flag);
    } else {
      unusual += fmt::format(" {}, which is wrong unless the board inverts it.", flag);
    }
  }
  return unusual + others;
}

}  // namespace vbyone::doctor
