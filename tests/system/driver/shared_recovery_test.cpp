// SPDX-License-Identifier: GPL-2.0-only
// Recovering the links of two panels that have one 12 V supply.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

// The parameters say whether they have one display controller too, and whether they have gates.
class SharedSupply : public testing::TestWithParam<std::pair<bool, bool>> {
 protected:
  static bool one_controller() { return GetParam().first; }

  static Tree two_panels() {
    Tree tree(kS500);
    tree.add_second(kT850);
    if (!GetParam().second) {
      tree.without_encoder();
      tree.second->without_encoder();
    }
    tree.share_vdd();
    if (one_controller()) tree.share_controller();
    return tree;
  }
};

INSTANTIATE_TEST_SUITE_P(, SharedSupply,
                         testing::Values(std::pair{true, false}, std::pair{false, false},
                                         std::pair{true, true}),
                         [](const auto& info) {
                           if (info.param.second) return "Gates";
                           return info.param.first ? "OneController" : "TwoControllers";
                         });

void expect_only_brief_stops(const Slot& slot, Ms since) {
  const Recording seen = slot.recording();
  ASSERT_THAT(seen.falls(kVideo, since), SizeIs(Ge(3U)));
  for (const Ms stop : seen.falls(kVideo, since)) EXPECT_LT(seen.rise(kVideo, stop) - stop, 1000);
}

TEST_P(SharedSupply, IsCycledForBothIfBothHang) {
  for (const Ms apart : {0, 1, 700, 3000, 100'000}) {
    SCOPED_TRACE(apart);
    Board board(two_panels());
    const Compositor client(board);
    const Ms start = now();
    board.set_link(Link::kBrokenUntilPowerCycle);
    sleep_ms(apart);
    board.second().set_link(Link::kBrokenUntilPowerCycle);
    sleep_ms(20'000);
    for (const Slot* slot : both(board)) EXPECT_EQ(slot->read("state"), "lit");
    EXPECT_EQ(board.recording().order({kVdd}, start), "vdd- vdd+");
  }
}

TEST_P(SharedSupply, IsCycledHoweverLongTheDelays) {
  for (const auto& [property, ms] : {std::pair{"lock-timeout-ms", 60'000},
                                     std::pair{"video-off-to-power-off-delay-ms", 20'000}}) {
    SCOPED_TRACE(property);
    Tree tree = two_panels();
    tree.panel.set("lock-timeout-ms", 60'000).set("power-to-video-delay-ms", 2500);
    tree.second->panel.set("power-to-video-delay-ms", 2500).set(property, ms);
    Board board(tree);
    const Compositor client(board);
    board.set_link(Link::kBrokenUntilPowerCycle);
    sleep_ms(20'000);
    board.second().set_link(Link::kBrokenUntilPowerCycle);
    sleep_ms(900'000);
    for (const Slot* slot : both(board)) EXPECT_EQ(slot->read("state"), "lit");
  }
}

TEST_P(SharedSupply, StaysOnForASplashThatNobodyCanStop) {
  Tree tree = two_panels();
  tree.second->without_encoder();
  if (one_controller()) tree.display.set("late-crtc");
  tree.boot_with({kVdd});
  tree.second->boot_lit();
  Board board(tree);
  const Display display = board.light();
  Display splash = one_controller() ? display.beside(1) : board.second().display();
  ASSERT_FALSE(splash.modes().empty());
  const Ms start = now();
  for (const Slot* slot : both(board)) slot->set_link(Link::kBroken);
  sleep_ms(60'000);
  EXPECT_EQ(order_of_supplies(board.second(), start), "blon-");
  expect_only_brief_stops(board, start);
  EXPECT_THAT(board.log.lines("restarting only the video"),
              AllOf(SizeIs(Ge(2U)), testing::Each(HasSubstr("stays on for panel1"))));
  ASSERT_EQ(splash.on(), 0);
}

TEST_P(SharedSupply, StaysOnForALitPanelAndTheLogSaysSo) {
  Board board(two_panels());
  Compositor client(board);
  const Ms start = now();
  board.set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(3500);
  EXPECT_EQ(order_of_supplies(board, start), "blon- video- video+");
  EXPECT_THAT(board.log.lines("restarting only the video"), ElementsAre(HasSubstr("panel1")));
  sleep_ms(30'000);
  EXPECT_THAT(board.second().recording().edges(start), IsEmpty());

  ASSERT_EQ(client.second.dpms(false), 0);
  EXPECT_TRUE(board.wait_lit(40'000));
  EXPECT_THAT(board.second().recording().rises(kVideo, start), IsEmpty());
}

TEST_P(SharedSupply, StaysOnForAPanelThatMustNeverBeCycled) {
  Tree tree = two_panels();
  tree.second->panel.set("lock-timeout-ms", 0);
  Board board(tree);
  const Compositor client(board);
  const Ms start = now();
  for (const Slot* slot : both(board)) slot->set_link(Link::kBroken);
  sleep_ms(60'000);
  EXPECT_EQ(order_of_supplies(board.second(), start), "blon-");
}

TEST_P(SharedSupply, IsNotHammeredForTwoLinksThatNeverLock) {
  for (const int timeout : {1, 2000}) {
    SCOPED_TRACE(timeout);
    Tree tree = two_panels();
    for (Wiring* wiring : {static_cast<Wiring*>(&tree), &tree.second.value()}) {
      wiring->glass.set("never-locks");
      wiring->panel.set("lock-timeout-ms", timeout);
    }
    Board board(tree);
    const Compositor client(board, Compositor::kMayStayDark);
    sleep_ms(600'000);
    const Ms start = now();
    sleep_ms(900'000);
    EXPECT_THAT(board.recording().falls(kVdd, start), SizeIs(between(3U, 6U)));
  }
}

TEST_P(SharedSupply, ThatCannotGoOffHoldsNobodyUp) {
  Tree tree = two_panels();
  tree.boot_with({kVdd}).vdd.set("regulator-always-on");
  tree.second->boot_with({kVdd});
  Board board(tree);
  const Compositor client(board);
  const Ms start = now();
  for (const Slot* slot : both(board)) slot->set_link(Link::kBroken);
  sleep_ms(60'000);
  expect_only_brief_stops(board, start);
}

TEST_P(SharedSupply, AJointCycleSurvivesAnUnbindOrASuspendAtAnyPoint) {
  for (const bool suspend : {false, true}) {
    for (const Ms into : {-1.0, 0.5, 5.0, 30.0, 500.0, 1050.0}) {
      SCOPED_TRACE(fmt::format("suspend: {}, {} ms into it", suspend, into));
      Tree tree = two_panels();
      tree.second->panel.set("lock-timeout-ms", 2500);
      tree.panel.set("lock-timeout-ms", 1000);
      Board board(tree);
      {
        const Compositor client(board);
        for (const Slot* slot : both(board)) slot->set_link(Link::kBrokenUntilPowerCycle);
        sleep_ms(2500 + into);
        if (suspend) {
          ASSERT_EQ(suspend_and_resume(), 0);
        } else {
          unbind("panel");
        }
      }
      if (!suspend) bind("panel-vbyone", "panel");
      const Compositor client(board);
    }
  }
}

TEST(SharedSupplyAndABusyController, APanelThatHealsWhileTheRecoveryWaitsIsLeftAlone) {
  for (const int heals : {0, 1}) {
    SCOPED_TRACE(heals);
    Tree tree(kS500);
    tree.without_encoder();
    tree.add_second(kS850).without_encoder().panel.set("lock-timeout-ms", 1000);
    tree.share_vdd().share_controller().panel.set("lock-timeout-ms", 2700);
    Board board(tree);
    const Compositor client(board);
    for (const Slot* slot : both(board)) slot->set_link(Link::kBroken);
    sleep_ms(1800);
    Process busy("echo 4000 >" + board.board_path("modeset-ms"));
    sleep_ms(1050);
    const Slot& healed = *both(board).at(heals);
    const Ms start = now();
    healed.set_link(Link::kSound);
    sleep_ms(10'000);
    ASSERT_EQ(busy.wait().status, 0);
    EXPECT_EQ(order_of_supplies(healed, start), "blon+");
  }
}

TEST(SharedSupplyAndABusyController, TheWaitForTheOtherPanelEnds) {
  Tree tree(kS500);
  tree.without_encoder();
  tree.add_second(kS850).without_encoder();
  tree.share_vdd();
  tree.panel.set("lock-timeout-ms", 3000);
  Board board(tree);
  const Compositor client(board);
  Process busy("echo 12000 >" + board.second().board_path("modeset-ms"));
  for (const Slot* slot : both(board)) slot->set_link(Link::kBrokenUntilPowerCycle);
  ASSERT_TRUE(board.wait_for(kVideo, false));
  EXPECT_THAT(time_of([&] { ASSERT_TRUE(board.wait_for(kVideo, true)); }), between(4900, 5200));
  ASSERT_EQ(busy.wait().status, 0);
  for (const Slot* slot : both(board)) EXPECT_TRUE(slot->wait_lit(30'000));
}

}  // namespace
}  // namespace vbyone::test
