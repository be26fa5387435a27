// SPDX-License-Identifier: GPL-2.0-only
// A whole life behind a real display driver, from a real boot to a reboot.
#include <gmock/gmock.h>

#include "boot/guest.hpp"
#include "system/real/rig.hpp"

namespace vbyone::test {
namespace {

using enum Wire;

class RealBoot : public testing::TestWithParam<Rig> {};

TEST_P(RealBoot, TheConsoleLightsThePanelUntilReboot) {
  const Rig& rig = GetParam();
  const Tree tree = rig.tree();
  Judge judge(tree);
  rig.excuse(judge);
  const Life life = live(
      tree, "await blon 1; sleep 1; cat /sys/kernel/debug/vbyone-board/slot0/timings; reboot -nf",
      "--tree '" VBYONE_ROOT "/tests/board/soc-memory.dts'", judge);
  EXPECT_THAT(parse_timings(life.out), testing::ElementsAre(rig.preferred()));
  EXPECT_FALSE(life.recording.level(kVbl, life.recording.end()));
  if (rig.lacks_shutdown_hook() && !rig.gated()) {
    EXPECT_EQ(life.recording.order({kVdd, kBlon}), "vdd+ blon+ blon-");
    EXPECT_EQ(life.recording.order({kVideo}), "video+");
    return;
  }
  EXPECT_EQ(life.recording.order({kVdd, kBlon}), "vdd+ blon+ blon- vdd-");
  EXPECT_EQ(life.recording.order({kVideo}), "video+ video-");
  EXPECT_GE(life.recording.end() - life.recording.fall(kVdd), 1000) << "it rebooted with no rest";
}

INSTANTIATE_TEST_SUITE_P(, RealBoot, testing::ValuesIn(plain_rigs()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace vbyone::test
