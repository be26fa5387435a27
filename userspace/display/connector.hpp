// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panel/panel.hpp"

namespace vbyone::display {

// The panel's connector, as in card0-LVDS-1. Probes the cards if the driver does not know it yet.
std::string connector_of(const panel::Panel& panel);

// The full name of a connector that the user gave as card0-HDMI-A-1 or HDMI-A-1.
std::string find_connector(std::string_view wanted);

// None if our driver does not run the display there.
std::optional<panel::Panel> panel_on(const std::string& connector);

// The size of the preferred mode, which on a bar display may exceed the visible area.
panel::Area native_size(const std::string& connector);

// None if the connector shows nothing.
std::optional<double> current_refresh_hz(const std::string& connector);

}  // namespace vbyone::display
