// SPDX-License-Identifier: GPL-2.0-only
// Taking the panel over from the boot loader.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

TEST_P(EveryPanel, AdoptsASplashWithNoEdge) {
  for (const bool encoder : {true, false}) {
    Tree tree(GetParam());
    if (!encoder) tree.without_encoder();
    tree.boot_lit(0.5);
    const Board board(tree);
    EXPECT_EQ(board.read("state"), "lit");
    sleep_ms(40'000);
    Display display = board.light();
    EXPECT_THAT(board.recording().edges(), IsEmpty());
    if (GetParam().converter()) {
      EXPECT_NEAR(board.recording().pwm().duty, 0.5, 0.002);
      EXPECT_THAT(read_number(board.backlight_path("brightness")), between(680, 710));
    }

    ASSERT_EQ(display.off(), 0);
    EXPECT_EQ(order_of_supplies(board), "blon- video- vdd-");
  }
}

TEST(Handover, ASplashKeepsItsLocalDimmingAndItsPolarity) {
  Tree tree(kP650);
  tree.boot_lit(0.2).boot_with({kLd});
  tree.pwm.set("inverter");
  tree.panel.set("pwms", "<&pwm 0 4000000 1>");
  const Board board(tree);
  const Display display = board.light();
  EXPECT_EQ(board.read("local_dimming"), "1");
  EXPECT_NEAR(board.recording().pwm().duty, 0.2, 0.002);
  EXPECT_THAT(board.recording().edges(), IsEmpty());
}

TEST(Handover, LocalDimmingThatCouldNotBeReadIsStillLoweredBeforeTheSupply) {
  int unread = 0;
  for (int nth = 1; nth < 8; ++nth) {
    Tree tree(kS850);
    tree.boot_lit().boot_with({kLd});
    tree.panel.unplugged();
    Board board(tree);
    board.fail(Call::kGpio, nth, 3);
    board.plug(tree.panel);
    board.fail(Call::kGpio, 0);
    if (board.log.lines("cannot read local-dimming-gpios").empty()) continue;
    ++unread;
    ASSERT_EQ(board.light().off(), 0);
    EXPECT_EQ(board.recording().order({kLd, kVdd}), "ld- vdd-");
  }
  EXPECT_EQ(unread, 1);
}

TEST(Handover, ASplashSurvivesADeferredProbe) {
  Tree tree(kS500);
  tree.without_fw_devlink().boot_lit();
  tree.i2c.unplugged();
  const Board board(tree);
  board.plug(tree.i2c);
  EXPECT_EQ(board.read("state"), "lit");
  EXPECT_THAT(board.recording().edges(), IsEmpty());
}

TEST(Handover, ASplashSurvivesDeferredProbesOnAGpioThatForgetsAFreedPin) {
  for (const auto& [model, late] : {std::pair{kS850, &Wiring::pwm},
                                    {kS850, &Wiring::vbl},
                                    {kT850, &Wiring::i2c},
                                    {kS850, &Wiring::panel}}) {
    Tree tree(model);
    tree.without_fw_devlink().boot_lit().gpio.set("forgets-freed-pins");
    (tree.*late).unplugged();
    const Board board(tree);
    board.plug(tree.*late);
    EXPECT_EQ(board.read("state"), "lit");
    EXPECT_THAT(board.recording().edges(), IsEmpty());
  }
}

TEST(Handover, ASplashBehindAGateIsRecovered) {
  Tree tree(kS500);
  tree.boot_lit();
  Board board(tree);
  board.set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(6000);
  EXPECT_EQ(order_of_supplies(board), "blon- video- vdd- vdd+ video+ blon+");
  EXPECT_THAT(board.log.lines("cycling the panel's power"), SizeIs(1));
}

TEST(Handover, ASplashWithNoGateIsWatchedAndItsBusIsOpen) {
  Tree tree(kT850);
  tree.without_encoder().boot_lit().boot_with({kWp});
  Board board(tree);
  EXPECT_FALSE(board.level(kWp));
  ASSERT_TRUE(exists(board.gated_bus()));
  EXPECT_EQ(run("panelctl vcom get").status, 0);
  board.set_link(Link::kBroken);
  EXPECT_TRUE(board.wait_for(kBlon, false, 20));
  sleep_ms(20'000);
  EXPECT_TRUE(board.level(kVdd)) << "the supply was cut under the boot loader's video";
  EXPECT_THAT(board.log.lines("cycling"), IsEmpty());
  EXPECT_THAT(board.log.lines("nothing can stop the video"), SizeIs(Ge(1U)));
  board.set_link(Link::kSound);
  ASSERT_EQ(board.light().off(), 0);
}

TEST_P(EveryPanel, GivesAHalfPoweredPanelAFullCycle) {
  const std::vector<std::vector<Wire>> states = {
      {kVdd}, {kVdd, kCrtc, kLanes, kEncoderPower}, {kVdd, kVbl, kPwm}, {kVdd, kVbl, kPwm, kBlon}};
  for (const std::vector<Wire>& state : states) {
    Tree tree(GetParam());
    for (const Wire wire : state) {
      if (GetParam().converter() || (wire != kVbl && wire != kPwm)) tree.boot_with({wire});
    }
    Board board(tree);
    if (state.back() == kBlon) board.judge.expect_broken({"light-without-video"});
    const Display display = board.light();
    EXPECT_EQ(board.recording().order({kVdd}), "vdd- vdd+");
    EXPECT_THAT(order_of_supplies(board), testing::EndsWith("vdd- vdd+ video+ blon+"));
  }
}

TEST(Handover, AHalfPoweredPanelWithNoEncoderIsCycledAtTheFirstModeset) {
  Tree tree(kS500);
  tree.without_encoder().boot_with({kVdd});
  tree.panel.remove("lock-gpios");
  const Board board(tree);
  sleep_ms(10'000);
  EXPECT_TRUE(board.level(kVdd)) << "nothing showed that there is no video";
  const Display display = board.light();
  EXPECT_EQ(order_of_supplies(board), "vdd- vdd+ video+ blon+");
}

TEST(Handover, AnUnclaimedPanelThatSeesNoVideoIsSwitchedOff) {
  Tree tree(kS500);
  tree.without_encoder().boot_with({kVdd});
  const Board board(tree);
  EXPECT_FALSE(board.wait_for(kVdd, false, 1500));
  EXPECT_TRUE(board.wait_for(kVdd, false, 1000));
}

TEST(Handover, VideoThatCannotBeStoppedKeepsItsSupply) {
  Tree tree(kS500);
  tree.without_encoder().boot_with({kVdd, kCrtc});
  const Board board(tree);
  sleep_ms(10'000);
  const Display display = board.light();
  EXPECT_EQ(order_of_supplies(board), "blon+");
}

TEST(Handover, AConverterLeftOnWithoutLogicPowerIsSwitchedOffInOrder) {
  Tree tree(kS500);
  tree.boot_with({kVbl, kPwm, kBlon});
  Board board(tree);
  board.judge.expect_broken({"light-without-video"});
  sleep_ms(kRest);
  EXPECT_EQ(board.recording().order({kVdd, kVbl, kPwm, kBlon}), "blon- pwm- vbl-");
}

TEST(Handover, ASplashThatNoModesetClaimedIsSwitchedOffForSuspend) {
  Tree tree(kS500);
  tree.boot_lit();
  const Board board(tree);
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kBlon, kAsleep}),
            "blon- video- vdd- asleep+ asleep-");
  const Display display = board.light();
}

TEST(Handover, ASplashThatNothingCanVouchForStaysDarkAfterSuspend) {
  Tree tree(kS500);
  tree.without_encoder().boot_lit().panel.remove("lock-gpios");
  const Board board(tree);
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_FALSE(board.wait_lit(3000));
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_EQ(order_of_supplies(board), "blon- blon+ blon- video- vdd-");
}

TEST(Handover, AnUnclaimedPanelIsSwitchedOffWheneverItsVideoEnds) {
  Tree tree(kS500);
  tree.without_encoder().boot_with({kVdd, kCrtc});
  const Board board(tree);
  sleep_ms(10'000);
  board.drive(kCrtc, false);
  EXPECT_TRUE(board.wait_for(kVdd, false, 2100));
}

TEST(Handover, TheBootLoadersLastTransferGetsItsRest) {
  Tree tree(kT850);
  tree.without_encoder().boot_with({kVdd});
  tree.panel.set("i2c-to-power-off-delay-ms", 5000);
  const Board board(tree);
  EXPECT_FALSE(board.wait_for(kVdd, false, 4000));
  EXPECT_TRUE(board.wait_for(kVdd, false, 1100));
}

}  // namespace
}  // namespace vbyone::test
