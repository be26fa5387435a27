// SPDX-License-Identifier: GPL-2.0-only
// Models of Rockchip's drivers between the display controller and the panel. The SoC's bridge is
// `bridge_before`, and the chip that turns its HDMI into V-by-One is `rk628`.
#pragma once

#include "harness/tree.hpp"

namespace vbyone::test {

enum class Rockchip {
  kRk3588,    // dw-hdmi-qp, which takes the panel
  kRk3568,    // dw-hdmi, which takes the encoder
  kRgb,       // the parallel output, which takes the encoder; the chip scales its 1080p
  kOlderGvi,  // the RK628 as a DRM bridge, which takes the panel
};

// Both latencies, as docs/boards/rk628.md gives them.
inline constexpr int kRk628LatencyMs = 4000;

// With the two latencies.
void fit_rockchip(Wiring& wiring, Rockchip board);
// With a `monitor` in their place.
void fit_monitored_rockchip(Wiring& wiring, Rockchip board);

}  // namespace vbyone::test
