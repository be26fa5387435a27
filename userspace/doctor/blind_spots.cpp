// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/blind_spots.hpp"

#include <fmt/core.h>

#include "doctor/wires.hpp"

namespace vbyone::doctor {

Findings list_blind_spots(const Machine& machine, const Route& route, const std::string& device) {
  const DeviceTree& tree = machine.tree;
  const std::string& node = route.panel.path;
  Findings spots;
  if (const std::optional<Wire> pwm = find_wire(tree, route, "pwms")) {
    spots.push_back({"pwm-polarity", node, "If the PWM is upside down, full brightness is dark.",
                     fmt::format("Set a low level. If that lights the screen, {} pwms:",
                                 pwm->is_inverted() ? "take PWM_POLARITY_INVERTED out of"
                                                    : "add PWM_POLARITY_INVERTED to"),
                     command_to_write("1", "/sys/class/backlight/" + device + "/brightness")});
  }
  if (!find_wire(tree, route, "backlight-fault-gpios")) {
    spots.push_back({"backlight-unseen", node,
                     "No pin tells the driver whether the backlight runs." +
                         describe_polarities(tree, route, {"backlight-enable-gpios"}),
                     "Shine a torch at the glass. If that shows a picture, measure the "
                     "backlight's supply and its enable pin, which must be high."});
  }
  if (!find_wire(tree, route, "lock-gpios")) {
    spots.push_back({"link-unseen", node,
                     "No pin tells the driver whether the panel gets video." +
                         describe_polarities(tree, route, {"powerdown-gpios"}),
                     "Measure the 12 V at the panel, and LOCKN, which must be low."});
  }
  spots.push_back(
      {"black-picture", node, "The picture itself may be black.",
       route.is_chained() ? "Stop the compositor, and show a white one:"
                          : "Have the source show a white one.",
       route.is_chained() ? "panelctl pattern white --panel " + shell_word(device) : ""});
  return spots;
}

}  // namespace vbyone::doctor
