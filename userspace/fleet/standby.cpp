// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/standby.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "fleet/control.hpp"
#include "panel/status.hpp"
#include "support/error.hpp"
#include "support/signals.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::fleet {
namespace {

using panel::Panel;

// Time for the driver to try a failed call again, or to retry a converter once.
constexpr std::chrono::seconds kPatienceWithTrouble{5};

// Whether the panel has arrived. Throws if it will not.
using Arrival = std::function<bool(const Panel&, bool forgives_trouble)>;

template <typename Action>
void unless_failed(Switched& switched, Action action) {
  if (!switched.failure.empty()) return;
  try {
    action();
  } catch (const Error& error) {
    switched.failure = error.what();
  }
}

Control open_standby(const Panel& panel) {
  if (is_present(panel.folder() / "standby_state")) return Control(panel.folder() / "standby");
  throw Error(
      fmt::format("the driver that runs {} ({}) is older than this command; upgrade it, "
                  "and reboot",
                  panel.name(), panel.model()));
}

std::vector<Switched> set_standby(const std::vector<Panel>& panels, bool standby,
                                  const Arrival& has_arrived) {
  std::vector<Control> controls;
  std::vector<Switched> results;
  for (const Panel& panel : panels) {
    controls.push_back(open_standby(panel));
    results.push_back({panel});
  }
  for (size_t i = 0; i < panels.size(); ++i) {
    unless_failed(results[i], [&] { controls[i].write(standby ? 1 : 0); });
  }

  const auto start = std::chrono::steady_clock::now();
  for (bool is_waiting = true; is_waiting;) {
    const auto waited = std::chrono::steady_clock::now() - start;
    is_waiting = false;
    for (Switched& result : results) {
      unless_failed(result, [&] {
        if (has_arrived(result.panel, waited < kPatienceWithTrouble)) return;
        if (waited > kPatience) {
          throw Error(fmt::format("{} is still {} after {} minutes; run 'panelctl doctor'",
                                  result.panel.name(), result.panel.state(), kPatience.count()));
        }
        is_waiting = true;
      });
    }
    if (is_waiting) interruptible_sleep(kPollPeriod);
  }
  return results;
}

bool has_gone_off(const Panel& panel, bool forgives_trouble) {
  const std::string progress = panel.required("standby_state");
  if (progress == "none") throw Error(panel.name() + " was switched on again meanwhile");
  if (progress == "failing" && !forgives_trouble) {
    throw Error(
        fmt::format("{} is still {}: calls to a supply, a pin or the PWM keep failing; "
                    "the driver goes on trying, and the kernel's log says which",
                    panel.name(), panel.state()));
  }
  return progress == "off" || progress == "powered";
}

bool has_come_on(const Panel& panel, bool forgives_trouble) {
  const std::string reason = panel.required("dark_reason");
  if (reason == "standby") throw Error(panel.name() + " was switched off again meanwhile");
  if (reason == "none" || reason == "level") return true;
  // Where standby stopped the source, or only the lock can show it, video is seen only later.
  if (reason == "no-video") return !forgives_trouble;
  if (reason == "starting" || forgives_trouble) return false;
  throw Error(fmt::format("{} is on, but dark: {}", panel.name(), panel::why_dark(panel)));
}

// The driver has let go of the supply by now, unless video keeps it.
std::string why_still_powered(const Panel& panel) {
  if (panel.state() != "off") return "nothing can stop its video without powerdown-gpios";
  const auto regulator = panel.power_regulator();
  if (!regulator) return "it has no power-supply that Linux can switch";
  if (read_attribute(*regulator / "state") == "disabled") return "";
  for (const Panel& other : panel::find_panels()) {
    if (other.power_regulator() == regulator && other.text("state").value_or("off") != "off") {
      return other.name() + " shares the supply";
    }
  }
  return fmt::format("the regulator {} is always on, or another device holds it",
                     printable(read_attribute(*regulator / "name").value_or(*regulator)));
}

}  // namespace

std::vector<Switched> switch_off(const std::vector<Panel>& panels) {
  std::vector<Switched> results = set_standby(panels, true, has_gone_off);
  for (Switched& result : results) {
    unless_failed(result, [&] { result.remark = why_still_powered(result.panel); });
  }
  return results;
}

std::vector<Switched> switch_on(const std::vector<Panel>& panels) {
  std::vector<Switched> results = set_standby(panels, false, has_come_on);
  for (Switched& result : results) {
    unless_failed(result, [&] { result.remark = panel::why_dark(result.panel); });
  }
  return results;
}

}  // namespace vbyone::fleet
