// SPDX-License-Identifier: GPL-2.0-only
// An HDMI source and a converter, in place of the display controller and its encoder.
#pragma once

#include <vector>

#include "harness/recording.hpp"
#include "harness/tree.hpp"

namespace vbyone::test {

// The model's node is `wiring.soc`. Its source is silent unless the boot loader left kCrtc high.
void fit_hdmi(Wiring& wiring);
bool has_hdmi(const Wiring& wiring);

// Starts or stops the source, which tells nobody.
void set_hdmi_source(const Wiring& wiring, bool sending);

// For each time that the source stopped under a lit panel, how long the light stayed on.
std::vector<Ms> afterglows(const Recording& recording);
// The shortest time for which the panel had been dark when the driver stopped the lanes; -1 if lit.
Ms least_dark_before_lanes_off(const Recording& recording);

}  // namespace vbyone::test
