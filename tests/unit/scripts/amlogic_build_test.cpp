// SPDX-License-Identifier: GPL-2.0-only
// Kbuild and DKMS must agree on which kernels get the Amlogic encoder, or an installation fails.
#include "unit/scripts/shell.hpp"

namespace vbyone::scripts {
namespace {

class AmlogicEncoder : public ShellTest {
 protected:
  void add_header(const std::string& folder) const {
    write(folder + "/linux/amlogic/media/vout/lcd/lcd_notify.h", "");
  }

  // Which of the two would have the module.
  std::string builders(const std::string& config, const std::string& variables = {}) const {
    write(".config", config + '\n');
    write("ask.mk", "all:\n\t@echo $(if $(CONFIG_DRM_VBYONE_AMLOGIC_ENCODER),kbuild)\n");
    const Outcome outcome = bash(R"(kernel_source_dir=$CACHE; . debian/vbyone-dkms.dkms
      echo $(MAKEFLAGS= make -s -f $CACHE/.config -f Kbuild -f $CACHE/ask.mk srctree=$CACHE )" +
                                 variables + R"() \
        $([[ ${BUILT_MODULE_NAME[*]} == *amlogic* ]] && echo dkms))");
    return outcome.out + outcome.err;
  }
};

TEST_F(AmlogicEncoder, IsBuiltOnlyWithTheVendorsDriverAndItsHeader) {
  EXPECT_EQ(builders("CONFIG_AMLOGIC_LCD=y"), "\n");
  add_header("common_drivers/include");
  EXPECT_EQ(builders("CONFIG_AMLOGIC_LCD=y"), "kbuild dkms\n");
  EXPECT_EQ(builders("# CONFIG_AMLOGIC_LCD is not set"), "\n");
}

TEST_F(AmlogicEncoder, IsBuiltWithHeadersThatTheUserNames) {
  add_header("elsewhere");
  EXPECT_EQ(builders("", "AMLOGIC_INCLUDE=$CACHE/elsewhere"), "kbuild\n");
}

// Khadas's tree is not in Linux's source, so this has only the nodes that the overlay touches.
TEST_F(AmlogicEncoder, HasAnOverlayThatTakesThePowerStepsOutOfTheVendorsNode) {
  write("board.dts", R"(/dts-v1/; / { gpio: pins { }; pwm_ef: pwm { }; pwm_e_pins: mux { };
      backlight { }; lcd: lcd { vbyone_1 { power_on_step = <0 0 1 200 2 0 0 10 255 0 0 0>; }; }; };)");
  const Outcome outcome = bash(R"sh(set -o errexit -o pipefail
      cpp -nostdinc -undef -x assembler-with-cpp -I "$KERNEL_SOURCE/scripts/dtc/include-prefixes" \
        dts/examples/khadas-vim4-s500dj2.dtso | dtc -q -@ -O dtb -o $CACHE/overlay.dtb -
      cd $CACHE; dtc -q -@ -O dtb -o board.dtb board.dts; fdtoverlay -i board.dtb -o a.dtb overlay.dtb
      fdtget a.dtb /lcd/vbyone_1 power_on_step /backlight status /panel compatible
      [ $(fdtget a.dtb /encoder amlogic,lcd) = $(fdtget a.dtb /lcd phandle) ] && echo named)sh");
  EXPECT_EQ(outcome.out + outcome.err, "2 0 0 0 255 0 0 0\ndisabled\ninnolux,s500dj2-ks5\nnamed\n");
}

}  // namespace
}  // namespace vbyone::scripts
