// SPDX-License-Identifier: GPL-2.0-only
#include "cli/vcom_access.hpp"

#include <algorithm>

#include "panel/panel.hpp"

namespace vbyone::cli {
namespace {

constexpr int kMaxBusNumber = 0xfffff;  // i2c-dev has no more minor numbers
constexpr int kMaxWaitMs = 60'000;
constexpr int kImaginedCode = 64;

vcom::Adapter adapter_of(const panel::Panel& panel) {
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

vcom::Adapter find_adapter(const std::string& wanted_panel, std::optional<int> bus_number) {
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
  return {*bus_number, vcom::kAddress, std::nullopt};
}

Option byte_option(const std::string& name, std::uint8_t& target, const std::string& help) {
  return {name, "BYTE", fmt::format("{} (assumed: {:#04x})", help, target),
          [name, &target](const std::string& text) {
            target = static_cast<std::uint8_t>(integer_argument(name, text, 0, UINT8_MAX));
          }};
}

Option wait_option(const std::string& name, std::chrono::milliseconds& target,
                   const std::string& help) {
  return {name, "MS", fmt::format("{} (assumed: {})", help, target.count()),
          [name, &target](const std::string& text) {
            target = std::chrono::milliseconds(integer_argument(name, text, 0, kMaxWaitMs));
          }};
}

std::string describe(const vcom::Transfer& transfer, const vcom::Adapter& adapter) {
  const std::string place = fmt::format("i2c-{} {:#04x} register {:#04x}", adapter.number,
                                        adapter.address, transfer.index);
  if (!transfer.written) return "read  " + place;
  std::string line = fmt::format("write {} = {:#04x}", place, *transfer.written);
  if (transfer.wait.count() > 0) line += fmt::format(", then wait {} ms", transfer.wait.count());
  return line;
}

}  // namespace

std::vector<Option> VcomAccess::options(Reach reach, std::vector<Option> own) {
  own.push_back(integer_option("--bus", "N", bus_number_, 0, kMaxBusNumber,
                               "Use /dev/i2c-N, such as a bench adapter"));
  own.push_back(flag("--dry-run", is_dry_run_, "Print the transfers, and send none"));
  if (reach >= Reach::kReset) {
    own.push_back(wait_option("--reset-wait", assumptions_.reset_wait, "Wait after a reset"));
  }
  if (reach >= Reach::kStore) {
    own.push_back(wait_option("--store-wait", assumptions_.store_wait, "Wait after a store"));
    own.push_back(byte_option("--store-byte", assumptions_.store_byte, "The store command"));
    own.push_back(byte_option("--first-reset-byte", assumptions_.first_reset_byte,
                              "The reset before a store"));
  }
  return own;
}

void VcomAccess::open(const Globals& globals, std::optional<int> code_to_store) {
  if (assumptions_.store_byte == vcom::kResetByte ||
      assumptions_.store_byte == assumptions_.first_reset_byte) {
    throw UsageError(fmt::format("{:#04x} cannot both store and reset; check --store-byte",
                                 assumptions_.store_byte));
  }
  adapter_ = find_adapter(globals.panel, bus_number_);
  if (!is_dry_run_) {
    bus_ = std::make_unique<vcom::I2cBus>(adapter_);
    return;
  }
  const int stored = code_to_store.value_or(kImaginedCode) ^ 1;
  warn(fmt::format("dry run: nothing is sent. Imagining that code {} is live and {} is stored",
                   kImaginedCode, stored));
  bus_ = std::make_unique<vcom::DryRunBus>(
      kImaginedCode, stored, assumptions_,
      [this](const vcom::Transfer& transfer) { transfers_.push_back(transfer); });
}

vcom::Session VcomAccess::start_session() {
  return {*bus_, assumptions_, adapter_.panel ? vcom::Place::kBehindDriver : vcom::Place::kBench};
}

std::string VcomAccess::name() const {
  return adapter_.panel.value_or(fmt::format("i2c-{}", adapter_.number));
}

Json VcomAccess::identity() const {
  return Json::object({{"panel", adapter_.panel}, {"bus", adapter_.number}});
}

Json VcomAccess::to_json(const vcom::StoreResult& result) const {
  return identity()
      .set("code", result.code)
      .set("previous_code", result.previous_code)
      .set("written", result.was_written);
}

void VcomAccess::report(const Globals& globals, const Json& json, const std::string& text) const {
  if (!is_dry_run_) {
    globals.json ? print_json(json) : fmt::print("{}\n", text);
  } else if (globals.json) {
    Json list = Json::array();
    for (const vcom::Transfer& transfer : transfers_) {
      list.push_back(Json::object({{"address", adapter_.address},
                                   {"register", transfer.index},
                                   {"write", transfer.written},
                                   {"wait_ms", transfer.wait.count()}}));
    }
    print_json(identity().set("dry_run", true).set("transfers", list));
  } else {
    for (const vcom::Transfer& transfer : transfers_) {
      fmt::print("{}\n", describe(transfer, adapter_));
    }
  }
}

}  // namespace vbyone::cli
