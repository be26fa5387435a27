// SPDX-License-Identifier: GPL-2.0-only
#include "harness/rockchip.hpp"

#include <fmt/core.h>

namespace vbyone::test {
namespace {

// 3840x2160 at 60 Hz, or half of it each way.
std::string rk628_timing(const char* name, int divisor) {
  return fmt::format(
      "{} {{ clock-frequency = <{}>;\n"
      "  hactive = <{}>; hfront-porch = <{}>; hsync-len = <{}>; hback-porch = <{}>;\n"
      "  vactive = <{}>; vfront-porch = <{}>; vsync-len = <{}>; vback-porch = <{}>; }};\n",
      name, 594'000'000 / divisor / divisor, 3840 / divisor, 176 / divisor, 88 / divisor,
      296 / divisor, 2160 / divisor, 8 / divisor, 10 / divisor, 72 / divisor);
}

void describe_rk628(Wiring& wiring, bool rgb_in) {
  const bool has_two_sections = wiring.model.compatible == kT850.compatible;
  wiring.provide(wiring.rk628, "rk628")
      .set(rgb_in ? "rk628,rgb-in" : "rk628,hdmi-in")
      .add_children(fmt::format(R"(rk628-gvi {{ bus-format = "rgb888"; gvi,lanes = <8>; {} }};)",
                                has_two_sections ? "rockchip,division-mode;" : ""))
      .add_children("display-timings {\n" + rk628_timing("src-timing", rgb_in ? 2 : 1) +
                    rk628_timing("dst-timing", 1) + "};");
}

}  // namespace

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

  describe_rk628(wiring, board == Rockchip::kRgb);
  wiring.panel.set("video-start-latency-ms", kRk628LatencyMs)
      .set("video-stop-latency-ms", kRk628LatencyMs);
  if (board == Rockchip::kRk3588) {
    wiring.provide(wiring.bridge_before, "dw-hdmi-qp");
    wiring.panel.add_children("port { endpoint { bus-width = <24>; }; };");
  } else {
    wiring.provide(wiring.bridge_before, board == Rockchip::kRgb ? "rgb" : "dw-hdmi");
    wiring.encoder.set_text("compatible", "vbyone-encoder")
        .add_children("ports { port@0 { endpoint { bus-width = <24>; }; }; };");
  }
}

void fit_monitored_rockchip(Wiring& wiring, Rockchip board) {
  const auto named = [](const Node& node) { return "<&" + node.label() + ">"; };
  fit_rockchip(wiring, board);
  wiring.panel.remove("video-start-latency-ms").remove("video-stop-latency-ms");
  wiring.monitor.set_text("compatible", "vbyone-rk628-monitor")
      .set("rockchip,rk628", named(wiring.rk628))
      .set("monitored-panel", named(wiring.panel));
  for (const char* property : {"power-supply", "panel-power-supply", "panel-backlight"}) {
    wiring.rk628.set(property, named(wiring.monitor));
  }
}

}  // namespace vbyone::test
