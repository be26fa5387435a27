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

}  // namespace
}  // namespace vbyone::scripts
