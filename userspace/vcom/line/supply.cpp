// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/line/supply.hpp"

#include <fmt/core.h>

#include "support/error.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::line {
namespace {

namespace fs = std::filesystem;

fs::path find_regulator(const panel::Panel& panel) {
  if (const auto regulator = panel.power_regulator()) return *regulator;
  throw Error(
      fmt::format("nothing shows whether {} has 12 V, so no cell could be changed safely; "
                  "give it a power-supply that Linux switches",
                  panel.name()));
}

void refuse_if_shared(const fs::path& regulator, const panel::Panel& panel) {
  for (const panel::Panel& other : panel::find_panels()) {
    if (other.name() == panel.name() || other.power_regulator() != regulator) continue;
    throw Error(
        fmt::format("{} shares its 12 V with {}, which could power it while a cell is being "
                    "changed; give each station a supply of its own",
                    panel.name(), other.name()));
  }
}

}  // namespace

Supply::Supply(panel::Panel panel) : panel_(std::move(panel)), regulator_(find_regulator(panel_)) {
  refuse_if_shared(regulator_, panel_);
}

std::string Supply::why_not_off() const {
  try {
    if (const std::string state = panel_.state(); state != "off") {
      return fmt::format("{} is still {}; 'panelctl doctor' may say why", panel_.name(), state);
    }
    const std::string state = read_attribute(regulator_ / "state").value_or("gone");
    if (state == "disabled") return "";
    return fmt::format(
        "the regulator {} is {}; check that it is not regulator-always-on, and that no "
        "other device holds it",
        printable(read_attribute(regulator_ / "name").value_or(regulator_)), state);
  } catch (const Error& failure) {
    return failure.what();
  }
}

}  // namespace vbyone::line
