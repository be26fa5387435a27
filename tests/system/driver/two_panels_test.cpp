// SPDX-License-Identifier: GPL-2.0-only
// Two panels on one board, with their own supplies or shared ones.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

TEST(TwoPanels, DoNotDisturbEachOther) {
  Tree tree(kS850);
  tree.add_second(kP650);
  Board board(tree);
  const Slot& other = board.second();
  const Display steady = other.light();
  const Ms start = now();

  Display display = board.light();
  board.set_brightness(10);
  board.set_converter_fault(true);
  board.set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(10'000);
  EXPECT_EQ(board.number("link_recovery_count"), 1);
  ASSERT_EQ(display.off(), 0);
  unbind("panel");

  EXPECT_THAT(other.recording().edges(start), IsEmpty());
  EXPECT_LT(other.recording().pwm().time, start);
  EXPECT_EQ(other.number("fault_count") + other.number("link_loss_count"), 0);
}

TEST(TwoPanels, AShared24VStaysOnForEither) {
  Tree tree(kS500);
  tree.add_second(kS850);
  tree.share_vbl();
  Board board(tree);
  Display first = board.light();
  Display second = board.second().light();

  const Ms start = now();
  board.set_converter_fault(true);
  sleep_ms(5000);
  ASSERT_EQ(first.off(), 0);
  sleep_ms(kRest);
  EXPECT_THAT(board.second().recording().edges(start), IsEmpty());
  ASSERT_EQ(second.off(), 0);
  EXPECT_TRUE(board.wait_for(kVbl, false));
}

TEST(TwoPanels, ASharedSupplyStaysOnForEitherAndRestsForBoth) {
  Tree tree(kS500);
  tree.add_second(kT850);
  tree.share_vdd();
  Board board(tree);
  Display first = board.light();
  Display second = board.second().display();
  EXPECT_LT(time_of([&] { ASSERT_EQ(second.on(), 0); }), 200);
  ASSERT_TRUE(board.second().wait_lit());

  const Ms start = now();
  ASSERT_EQ(first.off(), 0);
  EXPECT_LT(time_of([&] { ASSERT_EQ(first.on(), 0); }), 100) << "it waited for a rail that is on";
  ASSERT_EQ(first.off(), 0);
  sleep_ms(kRest);
  EXPECT_THAT(board.second().recording().edges(start), IsEmpty());

  ASSERT_EQ(second.off(), 0);
  ASSERT_EQ(first.on(), 0);
  const Recording seen = board.recording();
  EXPECT_THAT(seen.rise(kVdd, start) - seen.fall(kVdd), just_over(1200));
}

// Both supplies are shared and on. The second panel cannot probe until its PWM is plugged.
Tree late_second_panel() {
  Tree tree(kS500);
  Wiring& late = tree.add_second(kS850);
  tree.without_fw_devlink().boot_with({kVdd, kVbl});
  late.boot_with({kVdd, kVbl});
  tree.share_vdd().share_vbl();
  late.pwm.unplugged();
  return tree;
}

TEST(TwoPanels, ADarkOneLeavesSharedSuppliesOnForASplashThatProbesLater) {
  Tree tree = late_second_panel();
  tree.second->boot_lit();
  Board board(tree);
  sleep_ms(5000);
  ASSERT_EQ(board.light().off(), 0);
  sleep_ms(5000);

  board.plug(tree.second->pwm);
  sleep_ms(40'000);
  EXPECT_EQ(board.second().read("state"), "lit");
  EXPECT_THAT(board.second().recording().edges(), IsEmpty());
  ASSERT_EQ(board.second().light().off(), 0);
  sleep_ms(kRest);
  EXPECT_FALSE(board.level(kVdd) || board.level(kVbl));
}

TEST(TwoPanels, SharedSuppliesGoOffOnceBothAreFoundDark) {
  const Tree tree = late_second_panel();
  const Board board(tree);
  EXPECT_FALSE(board.wait_for(kVdd, false, 5000));
  board.plug(tree.second->pwm);
  sleep_ms(3000);
  EXPECT_FALSE(board.level(kVdd) || board.level(kVbl));
}

TEST(TwoPanels, OneThatNeverProbesHoldsSharedSuppliesForHalfAMinute) {
  const Board board(late_second_panel());
  sleep_ms(25'000);
  EXPECT_TRUE(board.level(kVdd) && board.level(kVbl));
  board.fail(Call::kRegulator, 1);
  sleep_ms(6000);
  EXPECT_FALSE(board.level(kVdd) || board.level(kVbl));
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_FALSE(board.level(kVdd));
}

TEST(TwoPanels, OneThatHasNotProbedHoldsNoSupplyThroughASuspendOrAnUnbind) {
  for (const bool suspend : {true, false}) {
    const Board board(late_second_panel());
    sleep_ms(3000);
    ASSERT_TRUE(board.level(kVdd) && board.level(kVbl));
    if (suspend) {
      ASSERT_EQ(suspend_and_resume(), 0);
      EXPECT_LT(board.recording().fall(kVdd), board.recording().rise(kAsleep));
    } else {
      unbind("panel");
    }
    EXPECT_FALSE(board.level(kVdd) || board.level(kVbl));
  }
}

TEST(TwoPanels, OneThatHasNotProbedHoldsNoSupplyButItsOwn) {
  Tree tree(kS500);
  tree.boot_with({kVdd, kVbl});
  tree.add_second(kS850).pwm.unplugged();
  const Board board(tree);
  sleep_ms(3000);
  EXPECT_FALSE(board.level(kVdd) || board.level(kVbl));
}

}  // namespace
}  // namespace vbyone::test
