// SPDX-License-Identifier: GPL-2.0-only
// A power cycle that is begun is finished, and the log and the count say only what was done.
#include "harness/hdmi.hpp"
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

void expect_cycles(Board& board, Ms since, int cycles) {
  EXPECT_THAT(board.recording().falls(kVdd, since), SizeIs(cycles));
  EXPECT_EQ(board.number("link_recovery_count"), cycles);
  EXPECT_THAT(board.log.lines("cycling the panel's power"), SizeIs(cycles));
}

TEST(PowerCycle, IsFinishedThoughCallsFailAsItStarts) {
  for (const bool gated : {true, false}) {
    for (const Call kind : {Call::kGpio, Call::kRegulator}) {
      if (!gated && kind == Call::kGpio) continue;
      SCOPED_TRACE(fmt::format("gated: {}, kind of call: {}", gated, static_cast<int>(kind)));
      Tree tree(kS500);
      if (!gated) tree.without_encoder();
      Board board(tree);
      const Display display = board.light();
      const Ms start = now();
      board.set_link(Link::kBrokenUntilPowerCycle);
      sleep_ms(1900);
      board.fail(kind, 1, 7);
      sleep_ms(1500);
      EXPECT_EQ(board.failures(kind), 7);
      expect_cycles(board, start, 1);
      EXPECT_TRUE(board.wait_lit());
    }
  }
}

TEST(PowerCycle, IsNotClaimedOnASupplyThatIsAlwaysOn) {
  Tree tree(kS500);
  tree.boot_with({kVdd}).vdd.set("regulator-always-on");
  Board board(tree);
  const Display display = board.light();
  const Ms start = now();
  board.set_link(Link::kBroken);
  sleep_ms(3000);
  expect_cycles(board, start, 0);
  EXPECT_EQ(order_of_supplies(board, start), "blon- video- video+");
  EXPECT_THAT(board.log.lines("restarting only the video"), SizeIs(1));
}

TEST(PowerCycle, ComesAtTheFirstTryForAWallThatLosesLockPanelByPanel) {
  for (const auto& [gated, timeout] : {std::pair{true, 2000}, {false, 2000}, {true, 30'000}}) {
    SCOPED_TRACE(fmt::format("gated: {}, timeout: {}", gated, timeout));
    Tree tree(kS850);
    for (const Model& model : {kS850, kS500, kP650}) tree.add_panel(model);
    for (Wiring* wiring : tree.wirings()) {
      wiring->panel.set("lock-timeout-ms", timeout);
      if (!gated) wiring->without_encoder();
    }
    Board board(tree.share_controller().share_vdd());
    std::vector<Display> outputs;
    outputs.push_back(board.display());
    for (int output = 1; output < 4; ++output) outputs.push_back(outputs.front().beside(output));
    for (Display& output : outputs) ASSERT_EQ(output.on(), 0);
    sleep_ms(kRest);

    const Ms start = now();
    for (const Slot* slot : board.slots()) {
      slot->set_link(Link::kBrokenUntilPowerCycle);
      sleep_ms(10);
    }
    sleep_ms(timeout + 2 * kRest);
    EXPECT_THAT(board.recording().falls(kVdd, start),
                ElementsAre(between(start + timeout, start + timeout + 50 + leeway(100))));
    EXPECT_THAT(board.log.lines("restarting only the video"), IsEmpty());
    for (const Slot* slot : board.slots()) {
      EXPECT_EQ(slot->read("state"), "lit");
      EXPECT_EQ(slot->number("link_recovery_count"), 1);
    }
  }
}

TEST(PowerCycle, FollowsTheBriefestStandby) {
  for (const bool hdmi : {true, false}) {
    Tree tree(kS500);
    if (hdmi) fit_hdmi(tree);
    const Board board(tree);
    std::optional<Display> display;
    if (hdmi) {
      set_hdmi_source(board.wiring(), true);
    } else {
      display.emplace(board.light());
    }
    ASSERT_TRUE(board.wait_lit());
    const Ms start = now();
    board.write("standby", "1");
    board.write("standby", "0");
    EXPECT_EQ(board.read("standby"), "0");
    sleep_ms(2 * kRest);
    EXPECT_EQ(order_of_supplies(board, start), "blon- video- vdd- vdd+ video+ blon+");
  }
}

}  // namespace
}  // namespace vbyone::test
