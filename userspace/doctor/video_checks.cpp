// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/video_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/amlogic_checks.hpp"
#include "doctor/wires.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

// Those of the route's controller, or all where its card belongs to another of its devices.
std::vector<fs::path> candidate_connectors(const Machine& machine, const Route& route) {
  std::vector<fs::path> connectors = machine.connectors();
  const Device* controller = machine.device_of(*route.stages.back());
  if (controller == nullptr || !is_present(controller->folder / "drm")) return connectors;
  std::erase_if(connectors, [&](const fs::path& connector) {
    const std::string name = connector.filename().string();
    return !is_present(controller->folder / "drm" / name.substr(0, name.find('-')));
  });
  return connectors;
}

std::string list_connectors(const std::vector<fs::path>& connectors) {
  std::string list;
  for (const fs::path& connector : connectors) {
    add_to_list(list,
                fmt::format("{} is {} and {}", connector.filename().string(),
                            read_text(connector / "status"), read_text(connector / "enabled")));
  }
  return list.empty() ? "" : fmt::format(" Of the connectors, {}.", list);
}

Finding no_mode(const panel::Panel& panel) {
  return {"no-mode", "", "No program has set a mode, so the panel is switched off.",
          "Start the compositor or player, and check that it uses this connector. If it fails, the "
          "doctor can then tell why. To try the panel alone:",
          "panelctl pattern white --panel " + shell_word(panel.name())};
}

// The driver learns its connector when that is first asked for its modes. A connector's status is
// unknown until then.
Finding explain_no_connector(const Machine& machine, const Route& route,
                             const panel::Panel& panel) {
  const std::vector<fs::path> connectors = candidate_connectors(machine, route);
  if (connectors.empty()) {
    return {"controller-not-bound", "",
            "Each stage before the panel has a driver, but the display controller has made no DRM "
            "connector.",
            "A controller that is made of several devices needs them all: look for one that is "
            "disabled, or among the deferred probes above."};
  }
  const auto may_be_ours = [](const fs::path& connector) {
    const std::string status = read_text(connector / "status");
    return status != "disconnected" &&
           (status != "connected" || read_text(connector / "modes").empty());
  };
  if (std::any_of(connectors.begin(), connectors.end(), may_be_ours)) {
    return no_mode(panel);
  }
  return {"not-chained", "",
          "No connector leads to the panel: the output's driver does not call what the device tree "
          "links to it, or it sees no hot-plug." +
              list_connectors(connectors),
          "If the panel's output is disconnected, have the transmitter hold hot-plug high. "
          "Otherwise, as on most HDMI outputs, describe the transmitter as "
          "\"vbyone-standalone-encoder\"."};
}

Finding explain_silent_source(const Machine& machine, const Route& route) {
  if (route.has_encoder(kAmlogicEncoder)) return explain_stopped_lanes(machine, route);
  const bool has_signal = find_wire(machine.tree, route, "signal-gpios").has_value();
  return {"no-signal", "",
          fmt::format("{} shows no video from the source.{}{}",
                      has_signal ? "The converter's signal pin" : "LOCKN",
                      has_signal ? describe_polarities(machine.tree, route, {"signal-gpios"})
                                 : describe_polarities(machine.tree, route,
                                                       {"lock-gpios", "powerdown-gpios"}),
                      list_connectors(machine.connectors())),
          "Set a mode on the source, and unblank it. Check the cables, the converter's power, and "
          "the flags."};
}

}  // namespace

std::optional<Finding> explain_no_video(const Machine& machine, const Route& route,
                                        const panel::Panel& panel) {
  if (!route.is_chained()) return explain_silent_source(machine, route);
  const std::optional<std::string> name = panel.connector();
  if (!name) return explain_no_connector(machine, route, panel);

  const fs::path connector = machine.root / "sys/class/drm" / *name;
  if (read_text(connector / "enabled") == "enabled") {
    if (read_text(connector / "dpms") == "On") return std::nullopt;
    return Finding{"blanked", "", "The display's program has put the screen to sleep (DPMS).",
                   "Wake it, and switch off the screen saver or console blanking."};
  }
  if (!read_text(connector / "modes").empty()) return no_mode(panel);
  return Finding{
      "modes-rejected", "",
      fmt::format("The panel has offered its modes, but {} or a bridge has rejected every one, so "
                  "{} lists none.",
                  route.stages.back()->path, *name),
      "Use an output that reaches the panel's size and pixel clock, which is 594 MHz for "
      "3840x2160 at 60 Hz. Boot with drm.debug=0x4 to see the reason for each mode."};
}

Findings check_bus_format(const Machine& machine, const Route& route) {
  const Node& receiver = route.encoder != nullptr ? *route.encoder : route.panel;
  for (const Node* stage : route.stages) {
    const Device* device = machine.device_of(*stage);
    if (device == nullptr) continue;
    for (const std::string& line : machine.log.about(device->name)) {
      // A driver that says what it assumes goes on to send that.
      if (line.find("bus format") == line.npos || line.find("assuming") != line.npos) continue;
      return {{"bus-format", receiver.path,
               fmt::format("{} cannot send the pixel format that it was asked for: \"{}\".",
                           stage->path, line),
               fmt::format("Set bus-width = <24> in the endpoint at the input of {}, and reboot.",
                           receiver.path)}};
    }
  }
  return {};
}

}  // namespace vbyone::doctor
