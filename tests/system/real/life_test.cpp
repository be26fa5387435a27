// SPDX-License-Identifier: GPL-2.0-only
// The console at boot, blanking, a lost link and sleep.
#include "system/real/console.hpp"

namespace vbyone::test {
namespace {

// One board for all four, as making it is most of the cost.
TEST_P(EveryRig, TheConsoleLightsBlanksRecoversAndSleeps) {
  EXPECT_THAT(order(0), comes_on());

  const Ms blanked = now();
  blank(true);
  sleep_ms(kSettled);
  EXPECT_EQ(order(blanked), kGoesOff);
  EXPECT_FALSE(board.level(kCrtc));
  EXPECT_EQ(board.read("state"), "off");

  const Ms unblanked = now();
  blank(false);
  ASSERT_TRUE(lights());
  EXPECT_THAT(order(unblanked), comes_on());
  EXPECT_THAT(timings_sent(board), SizeIs(2));

  const Ms lost = now();
  board.set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(100);
  EXPECT_EQ(order(lost), "blon-");
  ASSERT_TRUE(lights());
  EXPECT_EQ(board.recording().order({kVdd, kBlon}, lost), "blon- vdd- vdd+ blon+");
  EXPECT_EQ(board.number("link_recovery_count"), 1);

  ASSERT_NO_FATAL_FAILURE(sleeps_and_wakes());

  EXPECT_EQ(board.number("link_loss_count"), 1);
  EXPECT_THAT(timings_sent(board), Each(rig().preferred()));
  EXPECT_THAT(board.log.lines("powerdown-gpios"), SizeIs(rig().draws_warning() ? 1 : 0));
  // A name can come twice in debugfs: with two panels in a chain, or from an earlier board.
  EXPECT_THAT(board.log.lines("", kLogError), Each(testing::StartsWith("debugfs: ")));
}

// As when the console redraws at resume: an old edge of LOCKN is reported after the pin was read.
class LateInterrupts : public LitByConsole {
 protected:
  LateInterrupts() : LitByConsole(slowed(GetParam().tree())) {}

  static Tree slowed(Tree tree) {
    tree.gpio.set("irq-latency-ms", 80);
    return tree;
  }
};

INSTANTIATE_TEST_SUITE_P(, LateInterrupts,
                         testing::Values(plain_rigs().front(), plain_rigs().back()),
                         testing::PrintToStringParamName());

TEST_P(LateInterrupts, FiveSuspendsCountNoLinkLoss) {
  for (int round = 0; round < 5; ++round) ASSERT_NO_FATAL_FAILURE(sleeps_and_wakes()) << round;
  EXPECT_EQ(board.number("link_loss_count"), 0);
}

}  // namespace
}  // namespace vbyone::test
