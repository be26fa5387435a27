// SPDX-License-Identifier: GPL-2.0-only
#include "harness/rockchip.hpp"

namespace vbyone::test {

void fit_rockchip(Wiring& wiring, Rockchip board) {
  wiring.glass.set("lanes-run-free");
  wiring.display.set("bridge-makes-connector");
  wiring.encoder_power.clear();
  wiring.encoder.clear();
  if (board == Rockchip::kOlderGvi) {
    wiring.provide(wiring.bridge_before, "rk628-gvi");
    wiring.panel.set("video-stop-latency-ms", 100);
    return;
  }

  wiring.provide(wiring.rk628, "rk628");
  wiring.provide(wiring.bridge_before, board == Rockchip::kRk3588 ? "dw-hdmi-qp" : "dw-hdmi");
  wiring.panel.set("video-start-latency-ms", kRk628LatencyMs)
      .set("video-stop-latency-ms", kRk628LatencyMs);
  if (board == Rockchip::kRk3588) {
    wiring.panel.add_children("port { endpoint { bus-width = <24>; }; };");
  } else {
    wiring.encoder.set_text("compatible", "vbyone-encoder")
        .add_children("ports { port@0 { endpoint { bus-width = <24>; }; }; };");
  }
}

}  // namespace vbyone::test
