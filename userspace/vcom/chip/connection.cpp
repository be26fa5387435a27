// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/chip/connection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "panel/panel.hpp"

namespace vbyone::vcom {
namespace {

constexpr int kImaginedCode = 64;

Adapter adapter_of(const panel::Panel& panel) {
  const auto address = panel.vcom_address();
  if (!address) {
    throw Error(fmt::format("{} ({}) has no VCOM chip to adjust; 'panelctl list' shows which do",
                            panel.name(), panel.model()));
  }
  const auto number = panel.i2c_bus();
  if (!number) {
    throw Error(fmt::format(
        "{} has no I2C bus; add i2c-parent to its device-tree node, or give --bus for a bench "
        "adapter",
        panel.name()));
  }
  return {*number, *address, panel.name()};
}

Adapter find_adapter(const std::string& wanted_panel, std::optional<int> bus_number) {
  const auto panels = panel::find_panels();
  if (!bus_number) {
    std::vector<panel::Panel> adjustable;
    for (const panel::Panel& panel : panels) {
      if (panel.vcom_address()) adjustable.push_back(panel);
    }
    const bool is_narrowed = wanted_panel.empty() && !adjustable.empty();
    return adapter_of(panel::select_panel(wanted_panel, is_narrowed ? adjustable : panels));
  }
  const auto owner = std::ranges::find(panels, bus_number, &panel::Panel::i2c_bus);
  if (!wanted_panel.empty()) {
    // A panel with no bus of its own may be wired to a bench adapter, but not to another panel's.
    const panel::Panel panel = panel::select_panel(wanted_panel, panels);
    if (panel.i2c_bus() != bus_number && (panel.i2c_bus() || owner != panels.end())) {
      throw UsageError(fmt::format("{} is not on bus {}; give only one of --panel and --bus",
                                   panel.name(), *bus_number));
    }
  }
  if (owner != panels.end()) return adapter_of(*owner);
  return {*bus_number, kAddress, std::nullopt};
}

}  // namespace

Connection::Connection(const Route& route, std::optional<int> code_to_store)
    : assumptions_(route.assumptions), is_dry_run_(route.is_dry_run) {
  if (assumptions_.store_byte == kResetByte ||
      assumptions_.store_byte == assumptions_.first_reset_byte) {
    throw UsageError(fmt::format("{:#04x} cannot both store and reset; check --store-byte",
                                 assumptions_.store_byte));
  }
  adapter_ = find_adapter(route.panel, route.bus_number);
  if (!is_dry_run_) {
    bus_ = std::make_unique<I2cBus>(adapter_);
    return;
  }
  const int stored = code_to_store.value_or(kImaginedCode) ^ 1;
  warn(fmt::format("dry run: nothing is sent. Imagining that code {} is live and {} is stored",
                   kImaginedCode, stored));
  bus_ = std::make_unique<DryRunBus>(
      kImaginedCode, stored, assumptions_,
      [this](const Transfer& transfer) { transfers_.push_back(transfer); });
}

Session Connection::start_session() {
  bus_->expect_new_chip();
  return {*bus_, assumptions_, adapter_.panel ? Place::kBehindDriver : Place::kBench};
}

std::string Connection::name() const {
  return adapter_.panel.value_or(fmt::format("i2c-{}", adapter_.number));
}

}  // namespace vbyone::vcom
