// SPDX-License-Identifier: GPL-2.0-only
// Behind models of Rockchip's drivers, whose lanes follow the display late.
#include <linux/media-bus-format.h>

#include "harness/rockchip.hpp"
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

// Long enough for the panel to light, or to go wholly off.
constexpr Ms kSettled = kRk628LatencyMs + 2 * kRest;

Tree rockchip_tree(Rockchip soc, bool sees_lock = true, const Model& model = kS500) {
  Tree tree(model);
  fit_rockchip(tree, soc);
  if (!sees_lock) tree.panel.remove("lock-gpios");
  return tree;
}

// The parameter says whether the board sees LOCKN.
class Rk628 : public testing::TestWithParam<bool> {
 protected:
  static Tree tree_of(Rockchip soc) { return rockchip_tree(soc, GetParam()); }
};

TEST_P(Rk628, LightsLateEnoughAndKeepsTheSupplyUnderTheLanes) {
  Board board(tree_of(GetParam() ? Rockchip::kRk3568 : Rockchip::kRk3588));
  Display display = board.light();
  EXPECT_EQ(board.video().clock_khz, 594'000);
  EXPECT_EQ(board.video().input_format, MEDIA_BUS_FMT_RGB888_1X24);
  const Recording start = board.recording();
  if (GetParam()) {
    EXPECT_THAT(start.rise(kBlon) - start.fall(kLockn), between(500.0, 500 + leeway(5)));
  } else {
    EXPECT_GE(start.rise(kBlon) - start.rise(kVdd), kRk628LatencyMs + 500);
  }

  EXPECT_LT(time_of([&] { EXPECT_EQ(display.off(), 0); }), 500) << "it waited for the lanes";
  const Ms off = now();
  sleep_ms(kSettled);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd-");
  EXPECT_GT(board.recording().fall(kVideo), off);
  EXPECT_NEAR(board.recording().fall(kVdd) - off, kRk628LatencyMs + 10, leeway(5));
  EXPECT_THAT(board.log.lines("panel-vbyone", kLogWarning), IsEmpty());
}

// The old lanes may still hold the lock, until the chip's next poll restarts them.
TEST_P(Rk628, QuickModesetsAtAnyPhaseOfThePollKeepTheSupplyAndTheLightWaits) {
  Tree tree = tree_of(Rockchip::kRk3588);
  tree.rk628.set("hdmi-lock-ms", 1300);
  const Board board(tree);
  Display display = board.light();
  for (const Ms gap : {0, 300, 900, 1700, 2500, 3900}) {
    for (const Ms brief : {0, 1450}) {
      ASSERT_EQ(display.dpms(false), 0);
      sleep_ms(gap);
      EXPECT_LT(time_of([&] { EXPECT_EQ(display.dpms(true), 0); }), 200);
      sleep_ms(brief);
    }
    ASSERT_TRUE(board.wait_lit());
    sleep_ms(gap + 350);
  }
  sleep_ms(kSettled);
  EXPECT_EQ(board.read("state"), "lit");
  EXPECT_EQ(board.number("power_on_count"), 1);
  EXPECT_EQ(board.number("link_loss_count"), 0);
}

TEST_P(Rk628, VideoThatIsCalledOffBeforeItStartsStillGetsItsSupply) {
  const Board board(tree_of(Rockchip::kRk3568));
  Display display = board.display();
  for (Ms brief = 0; brief < 700; brief += 100) {
    ASSERT_EQ(display.on(), 0);
    sleep_ms(brief);
    ASSERT_EQ(display.off(), 0);
    ASSERT_TRUE(board.wait_for(kVdd, false));
  }
  EXPECT_THAT(board.recording().rises(kVideo), testing::Not(IsEmpty()));
}

TEST_P(Rk628, ASuspendThatFreezesTheLanesOnLeavesTheSupplyOn) {
  Tree tree = tree_of(Rockchip::kRk3588);
  tree.gpio.set("suspend-ms", 2LL * kRk628LatencyMs);
  const Board board(tree);
  Display display = board.light();
  const Ms lit = now();
  ASSERT_EQ(suspend_and_resume(), 0);
  ASSERT_TRUE(board.wait_lit()) << "the bridge has forgotten that it must scramble";
  EXPECT_EQ(board.recording().order({kVdd, kBlon, kAsleep, kVideo}, lit),
            "blon- asleep+ asleep- video- video+ blon+");
  EXPECT_FALSE(board.recording().level(kVbl, board.recording().rise(kAsleep)));

  // With the display off first, the suspend waits for the lanes and the supply.
  ASSERT_EQ(display.dpms(false), 0);
  const Ms off = now();
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kAsleep}, off), "video- vdd- asleep+ asleep-");
}

TEST_P(Rk628, TheLightGoesBeforeAChipThatSuspendsFirst) {
  Tree tree = tree_of(Rockchip::kRk3568);
  tree.rk628.set("resets-early");
  const Board board(tree);
  const Display display = board.light();
  const Ms lit = now();
  ASSERT_EQ(suspend_and_resume(), 0);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board, lit), "blon- video- video+ blon+");
}

TEST_P(Rk628, AnUnbindWaitsForTheLanes) {
  const Board board(tree_of(GetParam() ? Rockchip::kRk3588 : Rockchip::kRk3568));
  for (int round = 0; round < 2; ++round) {
    const Display display = board.light();
    const Ms lit = now();
    unbind("panel");
    EXPECT_EQ(order_of_supplies(board, lit), "blon- video- vdd-");
    bind("panel-vbyone", "panel");
  }
}

TEST_P(Rk628, ASplashStaysLitThroughTheFirstModeset) {
  Tree tree = tree_of(Rockchip::kRk3588);
  tree.boot_lit();
  const Board board(tree);
  sleep_ms(kSettled);
  const Display display = board.light();
  sleep_ms(kSettled);
  EXPECT_EQ(order_of_supplies(board), "");
}

// Its lanes may be running, whatever LOCKN says.
TEST_P(Rk628, APanelFoundHalfOnKeepsItsSupply) {
  Tree tree = tree_of(Rockchip::kRk3568);
  tree.boot_with({kVdd, kCrtc, kLanes});
  const Board board(tree);
  board.set_link(Link::kBroken);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  board.set_link(Link::kSound);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), "blon+");
}

INSTANTIATE_TEST_SUITE_P(, Rk628, testing::Bool(),
                         [](const auto& test) { return test.param ? "Lockn" : "Blind"; });

TEST(Rk628Link, IsRecoveredByAPowerCycleOnceTheLanesHaveStopped) {
  for (const Rockchip soc : {Rockchip::kRk3588, Rockchip::kRk3568}) {
    const Board board(rockchip_tree(soc, true, kP650));
    const Display display = board.light();
    const Ms lit = now();
    board.set_link(Link::kBrokenUntilPowerCycle);
    ASSERT_TRUE(board.wait_for(kBlon, false));
    ASSERT_TRUE(board.wait_lit(20'000));
    EXPECT_EQ(order_of_supplies(board, lit), "blon- video- vdd- vdd+ video+ blon+");
    EXPECT_EQ(board.number("link_recovery_count"), 1);
  }
}

TEST(Rk628Link, ThatNeverLocksIsNeverCutUnderTheChipsOwnRetries) {
  Tree tree = rockchip_tree(Rockchip::kRk3588);
  tree.glass.set("never-locks");
  const Board board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  sleep_ms(60'000);
  EXPECT_THAT(board.recording().rises(kBlon), IsEmpty());
  EXPECT_THAT(board.number("link_recovery_count"), between(2, 6));
  EXPECT_GT(std::ssize(board.recording().rises(kVideo)), 10);
}

// The driver is then never told which display it is on.
TEST(Rk628Link, WithAForcedTimingIsOnlyDarkened) {
  Tree tree = rockchip_tree(Rockchip::kRk3588);
  tree.bridge_before.set("force-timing");
  Board board(tree);
  const Display display = board.light();
  board.set_link(Link::kBroken);
  sleep_ms(kSettled);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon-");
  EXPECT_THAT(board.log.lines("nothing can stop the video"), testing::Not(IsEmpty()));
}

TEST(Rk628Model, BreaksTheRulesWithoutTheLatencies) {
  Tree tree = rockchip_tree(Rockchip::kRk3588, false);
  tree.panel.remove("video-start-latency-ms").remove("video-stop-latency-ms");
  Board board(tree);
  board.judge.expect_broken({"video-to-light", "video-off-to-power-off", "video-without-power"})
      .allow_broken({"light-without-video"});
  Display display = board.light();
  sleep_ms(1500);
  ASSERT_EQ(display.off(), 0);
  sleep_ms(kSettled);
}

TEST(Rk628OlderDriver, EndsInOrderButStartsItsLanesTooSoon) {
  Board board(rockchip_tree(Rockchip::kOlderGvi));
  board.judge.expect_broken({"power-to-video", "video-without-power"});
  const Display display = board.light();
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_THAT(board.recording().order({kVdd, kVideo, kBlon, kAsleep}),
              testing::StartsWith("video+ vdd+ blon+ blon- video- vdd- asleep+"));
}

}  // namespace
}  // namespace vbyone::test
