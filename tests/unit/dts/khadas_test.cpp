// SPDX-License-Identifier: GPL-2.0-only
#include "unit/scripts/shell.hpp"

namespace vbyone::dts {
namespace {

using KhadasOverlay = scripts::ShellTest;

// Khadas's tree is not in Linux's source, so this has only its outputs and what the overlay names.
TEST_F(KhadasOverlay, EnablesTheSecondOutputWithoutItsPowerSteps) {
  write("board.dts", R"(/dts-v1/; / { gpio: pins { }; pwm_ef: pwm { }; pwm_f_pins: mux { };
      lcd: lcd { }; lcd1: lcd1 { status = "disabled"; key_valid = <1>;
      vbyone_1 { power_on_step = <0 0 1 200 2 0 0 10 255 0 0 0>; }; }; };)");
  const scripts::Outcome outcome = bash(R"sh(set -o errexit -o pipefail
      cpp -nostdinc -undef -x assembler-with-cpp -I "$KERNEL_SOURCE/scripts/dtc/include-prefixes" \
        dts/examples/khadas-vim4-s500dj2.dtso | dtc -q -@ -O dtb -o $CACHE/overlay.dtb -
      cd $CACHE; dtc -q -@ -O dtb -o board.dtb board.dts; fdtoverlay -i board.dtb -o a.dtb overlay.dtb
      fdtget a.dtb /lcd1/vbyone_1 power_on_step /lcd1 status /lcd1 key_valid /panel compatible
      [ $(fdtget a.dtb /encoder amlogic,lcd) = $(fdtget a.dtb /lcd1 phandle) ] && echo named)sh");
  EXPECT_EQ(outcome.out + outcome.err, "2 0 0 0 255 0 0 0\nokay\n0\ninnolux,s500dj2-ks5\nnamed\n");
}

}  // namespace
}  // namespace vbyone::dts
