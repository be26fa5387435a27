// SPDX-License-Identifier: GPL-2.0-only
// Two panels on one display controller, as most SoCs have them.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

// The parameter says whether there are encoders.
class OneController : public testing::TestWithParam<bool> {
 protected:
  static Tree two_outputs() {
    Tree tree(kS850);
    tree.add_second(kP650);
    if (!GetParam()) {
      tree.without_encoder();
      tree.second->without_encoder();
    }
    return tree.share_controller();
  }
};

INSTANTIATE_TEST_SUITE_P(, OneController, testing::Bool(),
                         [](const auto& info) { return info.param ? "Encoders" : "Direct"; });

TEST_P(OneController, EachPanelKnowsItsConnectorAndSwitchesAlone) {
  Board board(two_outputs());
  Compositor client(board);
  EXPECT_THAT(board.read("connector"), testing::EndsWith("-LVDS-1"));
  EXPECT_THAT(board.second().read("connector"), testing::EndsWith("-LVDS-2"));

  const Ms start = now();
  ASSERT_EQ(client.first.set(client.first.mode(50)), 0);
  ASSERT_TRUE(board.wait_lit());
  ASSERT_EQ(client.first.dpms(false), 0);
  sleep_ms(kRest);
  EXPECT_EQ(board.read("state"), "off");
  EXPECT_THAT(board.second().recording().edges(start), IsEmpty());
}

TEST_P(OneController, OneGoesOnFlippingWhileTheOtherIsRecovered) {
  Board board(two_outputs());
  const Compositor client(board);
  const Ms start = now();
  board.set_link(Link::kBrokenUntilPowerCycle);
  Ms slowest = 0;
  while (now() < start + 6000) {
    slowest = std::max(slowest, time_of([&] { ASSERT_EQ(client.second.flip(), 0); }));
    sleep_ms(50);
  }
  EXPECT_LT(slowest, leeway(10));
  EXPECT_EQ(order_of_supplies(board, start), "blon- video- vdd- vdd+ video+ blon+");
  EXPECT_THAT(board.second().recording().edges(start), IsEmpty());
}

TEST_P(OneController, BothAreRecoveredOnceIfBothHang) {
  Board board(two_outputs());
  const Compositor client(board);
  const Ms start = now();
  for (const Slot* slot : both(board)) slot->set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(10'000);
  for (const Slot* slot : both(board)) {
    EXPECT_EQ(order_of_supplies(*slot, start), "blon- video- vdd- vdd+ video+ blon+");
    EXPECT_EQ(slot->number("link_recovery_count"), 1);
  }
}

TEST_P(OneController, BothGoOffForSuspendAndComeBack) {
  Board board(two_outputs());
  const Compositor client(board);
  const Ms start = now();
  ASSERT_EQ(suspend_and_resume(), 0);
  sleep_ms(3000);
  for (const Slot* slot : both(board)) {
    EXPECT_EQ(order_of_supplies(*slot, start), "blon- video- vdd- vdd+ video+ blon+");
  }
}

TEST_P(OneController, UnbindingEitherPanelSwitchesBothOffUntilItIsBack) {
  Board board(two_outputs());
  for (const Slot* gone : both(board)) {
    {
      const Compositor client(board);
      unbind(gone->wiring().panel.name());
    }
    sleep_ms(kRest);
    for (const Slot* slot : both(board)) EXPECT_FALSE(slot->level(kVdd) || slot->level(kVbl));
    test::bind("panel-vbyone", gone->wiring().panel.name());
  }
  const Compositor client(board);
}

TEST_P(OneController, BothSplashesLastUntilALatePanelHasProbed) {
  Tree tree = two_outputs();
  tree.boot_lit();
  tree.second->boot_lit().pwm.unplugged();
  Board board(tree);
  sleep_ms(5000);
  board.plug(tree.second->pwm);
  const Compositor client(board);
  for (const Slot* slot : both(board)) EXPECT_EQ(order_of_supplies(*slot), "");
}

}  // namespace
}  // namespace vbyone::test
