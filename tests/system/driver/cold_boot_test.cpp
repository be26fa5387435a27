// SPDX-License-Identifier: GPL-2.0-only
// off-at-boot, which must save the first off time and no other.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

Tree off_at_boot(const Model& model) {
  // The module remembers what the last board switched off.
  sleep_ms(kRest);
  Tree tree(model);
  tree.panel.set("off-at-boot");
  return tree;
}

TEST_P(EveryPanel, LightsAtOnceIfItWasOffAtBoot) {
  const Board board(off_at_boot(GetParam()));
  Display display = board.display();
  const Mode mode = display.modes().at(0);
  const Ms start = now();
  ASSERT_EQ(display.set(mode), 0);
  ASSERT_TRUE(board.wait_lit());
  const Recording seen = board.recording();
  EXPECT_LT(seen.rise(kVdd) - seen.start(), 900);
  EXPECT_LE(seen.rise(kBlon) - seen.rise(kVdd, start), latest_first_light(board));
}

TEST(OffAtBoot, ARebindOrAReloadStillWaitsForTheOffTime) {
  const Board board(off_at_boot(kS850));
  {
    const Display display = board.light();
    unbind("panel");
  }
  bind("panel-vbyone", "panel");
  {
    const Display display = board.light();
    must_run("rmmod panel_vbyone");
  }
  coldplug();
  const Display display = board.light();
  const trace::Report report = board.judge.report(board.recording());
  EXPECT_EQ(report.rule("off-on").times_measured, 2U);
  EXPECT_EQ(report.rule("backlight-supply-off-on").times_measured, 2U);
}

TEST(OffAtBoot, ASplashIsKeptAndThenRests) {
  Tree tree = off_at_boot(kS500);
  tree.boot_lit();
  const Board board(tree);
  Display display = board.light();
  EXPECT_THAT(board.recording().edges(), IsEmpty());
  ASSERT_EQ(display.off(), 0);
  ASSERT_EQ(display.on(), 0);
  EXPECT_THAT(board.recording().rise(kVdd) - board.recording().fall(kVdd), just_over(1200));
}

// 12 V must have fallen before the datasheet's off time begins.
TEST(OffTime, AllowsAnInnoluxPanelToDischarge) {
  const Board board(kS850);
  Display display = board.light();
  ASSERT_EQ(display.off(), 0);
  ASSERT_EQ(display.on(), 0);
  EXPECT_THAT(board.recording().rises(kVdd).at(1) - board.recording().fall(kVdd), just_over(1200));
}

}  // namespace
}  // namespace vbyone::test
