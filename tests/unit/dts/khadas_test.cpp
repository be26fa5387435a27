// SPDX-License-Identifier: GPL-2.0-only
#include "unit/scripts/shell.hpp"

namespace vbyone::dts {
namespace {

using KhadasOverlay = scripts::ShellTest;

// Khadas's tree is not in Linux's source, so this has only the nodes that the overlay touches.
TEST_F(KhadasOverlay, TakesThePowerStepsOutOfTheVendorsNode) {
  write("board.dts", R"(/dts-v1/; / { gpio: pins { }; pwm_ef: pwm { }; pwm_e_pins: mux { };
      backlight { }; lcd: lcd { vbyone_1 { power_on_step = <0 0 1 200 2 0 0 10 255 0 0 0>; }; }; };)");
  const scripts::Outcome outcome = bash(R"sh(set -o errexit -o pipefail
      cpp -nostdinc -undef -x assembler-with-cpp -I "$KERNEL_SOURCE/scripts/dtc/include-prefixes" \
        dts/examples/khadas-vim4-s500dj2.dtso | dtc -q -@ -O dtb -o $CACHE/overlay.dtb -
      cd $CACHE; dtc -q -@ -O dtb -o board.dtb board.dts; fdtoverlay -i board.dtb -o a.dtb overlay.dtb
      fdtget a.dtb /lcd/vbyone_1 power_on_step /backlight status /panel compatible
      [ $(fdtget a.dtb /encoder amlogic,lcd) = $(fdtget a.dtb /lcd phandle) ] && echo named)sh");
  EXPECT_EQ(outcome.out + outcome.err, "2 0 0 0 255 0 0 0\ndisabled\ninnolux,s500dj2-ks5\nnamed\n");
}

}  // namespace
}  // namespace vbyone::dts
