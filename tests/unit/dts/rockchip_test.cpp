// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "unit/dts/dt_tools.hpp"

namespace vbyone::dts {
namespace {

// Rockchip's trees are not packaged, so this stands in for the nodes that the examples refer to.
// No schema describes their RK628, whose timings have names that mainline forbids.
std::string on_rockchip(const std::string& soc, const std::string& changes = "") {
  return fmt::format(R"(/dts-v1/;
      / {{ compatible = "foo,board"; model = "Test board"; #address-cells = <1>; #size-cells = <1>;
        gpio3: pins {{ gpio-controller; #gpio-cells = <2>; }};
        pwm4: pwm {{ #pwm-cells = <3>; }};
        i2c2: control-bus {{ #address-cells = <1>; #size-cells = <0>; }};
        route_hdmi: route_hdmi0: route_rgb: route {{ }};
        hdmi: hdmi0: rgb: output {{
          ports {{ #address-cells = <1>; #size-cells = <0>; port@0 {{ reg = <0>; }}; }}; }}; }};
      #include "examples/{}-rk628-s500dj2.dtsi"
      &rk628 {{ compatible = "foo,rk628"; /delete-node/ display-timings; }}; {})",
                     soc, changes);
}

TEST(RockchipExamples, CompileAndKeepToTheSchemas) {
  EXPECT_THAT(Tools::get().complaints(
                  {on_rockchip("rk3588"), on_rockchip("rk3568"), on_rockchip("rk3568-rgb"),
                   on_rockchip("rk3588", "&panel { video-stop-latency-ms = <60001>; };"),
                   on_rockchip("rk3588", "&rk628_monitor { power-hold-ms = <59>; };")}),
              testing::ElementsAre("", "", "", testing::HasSubstr("greater than the maximum"),
                                   testing::HasSubstr("less than the minimum")));
}

}  // namespace
}  // namespace vbyone::dts
