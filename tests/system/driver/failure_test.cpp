// SPDX-License-Identifier: GPL-2.0-only
// Calls that fail for longer than the driver's tries. The soak fails each call once.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

TEST(Failure, ASupplyThatWillNotComeOnGetsNoVideoAndIsRecoveredLater) {
  Board board(kS500);
  Display display = board.display();
  board.fail(Call::kRegulator, 1, kForEver);
  ASSERT_EQ(display.on(), 0);
  sleep_ms(20'000);
  EXPECT_EQ(board.recording().order({kVdd, kLanes, kVbl, kPwm, kBlon}), "");
  EXPECT_THAT(board.log.lines("panel-vbyone", kLogError),
              Contains(HasSubstr("cannot switch power-supply on")));

  board.fail(Call::kRegulator, 0);
  EXPECT_TRUE(board.wait_lit(60'000));
}

TEST(Failure, ASupplyThatWillNotGoOffIsSwitchedOffOnceItCanBe) {
  Tree tree(kT850);
  tree.without_encoder();
  Board board(tree);
  Display display = board.light();
  board.fail(Call::kRegulator, 1, kForEver);
  EXPECT_LT(time_of([&] { ASSERT_EQ(display.off(), 0); }), 100);
  sleep_ms(5000);
  EXPECT_EQ(board.read("state"), "dark");
  EXPECT_THAT(board.log.lines("panel-vbyone"),
              ElementsAre(HasSubstr("cannot switch power-supply off")));

  board.fail(Call::kRegulator, 0);
  EXPECT_TRUE(board.wait_for(kVdd, false));
  ASSERT_EQ(display.on(), 0);
  EXPECT_TRUE(board.wait_lit());
}

TEST(Failure, ASupplyWhoseOwnInputWillNotGoOffIsNotTakenToBeOn) {
  Tree tree(kT850);
  tree.without_encoder();
  // An open cell leaves the 24 V wire free.
  tree.provide(tree.vbl, "regulator").set_text("wire", "vbl");
  tree.vdd.set("vin-supply", "<&vbl>");
  const Board board(tree);
  Display display = board.light();
  board.fail(Call::kRegulator, 2);
  ASSERT_EQ(display.off(), 0);
  ASSERT_EQ(board.failures(Call::kRegulator), 1);
  EXPECT_EQ(board.read("state"), "off");

  ASSERT_EQ(display.on(), 0);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd- vdd+ video+ blon+");
}

TEST(Failure, BlonThatWillNotFallKeepsThePwmAndTheSupply) {
  const Board board(kS500);
  const Display display = board.light();
  sleep_ms(kRest);
  const Ms start = now();
  board.fail(Call::kGpio, 1, kForEver);
  board.set_brightness(0);
  sleep_ms(3000);
  EXPECT_THAT(board.recording().edges(start), IsEmpty());
  board.fail(Call::kGpio, 0);
  ASSERT_TRUE(board.wait_for(kVbl, false));
  EXPECT_EQ(board.recording().order({kVbl, kPwm, kBlon}, start), "blon- pwm- vbl-");
}

TEST(Failure, LanesThatWillNotStopKeepThePanelPowered) {
  Tree tree(kT850);
  tree.encoder.remove("power-supply");
  tree.encoder_power.clear();
  const Board board(tree);
  Display display = board.light();
  board.fail(Call::kGpio, 1, kForEver);
  EXPECT_LT(time_of([&] { ASSERT_EQ(display.off(), 0); }), 100);
  sleep_ms(10'000);
  EXPECT_TRUE(board.level(kLanes) && board.level(kVdd));

  board.fail(Call::kGpio, 0);
  EXPECT_TRUE(board.wait_for(kVdd, false, 45'000));
  EXPECT_EQ(board.recording().order({kVdd, kLanes}), "vdd+ lanes+ lanes- vdd-");
  ASSERT_EQ(display.on(), 0);
  EXPECT_TRUE(board.wait_lit());
}

TEST(Failure, LanesThatWillNotStartGiveNoLightEvenWithoutLock) {
  Tree tree(kT850);
  tree.panel.remove("lock-gpios");
  const Board board(tree);
  Display display = board.display();
  board.fail(Call::kGpio, 1, kForEver);
  ASSERT_EQ(display.on(), 0);
  EXPECT_FALSE(board.wait_lit(3000));
  EXPECT_EQ(board.read("dark_reason"), "failure");
  board.fail(Call::kGpio, 0);
  EXPECT_TRUE(board.wait_lit());
}

TEST(Failure, APwmThatWillNotStartNeverGetsBlon) {
  const Board board(kP650);
  Display display = board.display();
  board.fail(Call::kPwm, 1, kForEver);
  ASSERT_EQ(display.on(), 0);
  EXPECT_FALSE(board.wait_lit(5000));
  board.fail(Call::kPwm, 0);
  EXPECT_TRUE(board.wait_lit());
}

TEST(Failure, APwmThatWillNotStopDoesNotShortenTheWaitForVideoOff) {
  const Board board(kS500);
  Display display = board.light();
  board.fail(Call::kPwm, 1, kForEver);
  ASSERT_EQ(display.off(), 0);
  EXPECT_THAT(board.recording().fall(kVideo) - board.recording().fall(kBlon), just_over(200));
  EXPECT_NE(suspend_and_resume(), 0) << "the system slept with the converter running";
  EXPECT_TRUE(board.level(kVbl));
  board.fail(Call::kPwm, 0);
  EXPECT_TRUE(board.wait_for(kVbl, false));
}

TEST(Failure, AFailingCallIsTriedLessAndLessOftenWhateverIsWritten) {
  const Board board(kS500);
  Display display = board.display();
  board.fail(Call::kPwm, 1, kForEver);
  ASSERT_EQ(display.on(), 0);
  for (int level = 1; level < 200; ++level) {
    board.set_brightness(level);
    sleep_ms(50);
  }
  EXPECT_THAT(board.failures(Call::kPwm), between(5, 25));
  board.fail(Call::kPwm, 0);
}

TEST(Failure, WritesDoNotPutOffTheNextTry) {
  const Board board(kS500);
  Display display = board.display();
  sleep_ms(kRest);
  board.fail(Call::kGpio, 1, kForEver);
  ASSERT_EQ(display.on(), 0);
  const Ms failing = time_of([&] {
    for (int level = 1; level <= 20; ++level) {
      board.set_brightness(level);
      sleep_ms(5);
    }
  });
  board.fail(Call::kGpio, 0);
  EXPECT_TRUE(board.wait_for(kVideo, true, 2 * failing));
}

TEST(Failure, ASupplyThatFailedToComeOnRestsBeforeTheNextTry) {
  const Board board(kS500);
  Display display = board.display();
  sleep_ms(kRest);
  board.fail(Call::kRegulator, 1);
  const Ms start = now();
  ASSERT_EQ(display.on(), 0);
  EXPECT_GE(board.recording().rise(kVdd) - start, 1000);
}

TEST(Failure, AThermalCapThatCannotBeAppliedSwitchesTheBacklightOff) {
  Tree tree(kS850);
  tree.cool_above(45'000, 5);
  const Board board(tree);
  const Display display = board.light();
  board.fail(Call::kPwm, 1, kForEver);
  board.set_temperature(50'000);
  EXPECT_TRUE(board.wait_for(kBlon, false, 200));
  EXPECT_FALSE(board.wait_lit(5000));

  board.fail(Call::kPwm, 0);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_LE(board.recording().pwm().duty, 0.5);
}

TEST(Failure, ABacklightThatWasSwitchedOffToCoolComesBackWhenTheFailuresEnd) {
  for (const bool with_supply : {true, false}) {
    for (const int failures : {3, 4, 10}) {
      SCOPED_TRACE(fmt::format("{} failures, backlight-supply: {}", failures, with_supply));
      Tree tree(kP650);
      tree.cool_above(45'000, 5);
      if (!with_supply) tree.without_backlight_supply();
      const Board board(tree);
      const Display display = board.light();
      sleep_ms(kRest);
      board.fail(Call::kPwm, 1, failures);
      board.set_temperature(50'000);
      ASSERT_TRUE(board.wait_for(kBlon, false, 500));
      EXPECT_TRUE(board.wait_lit(30'000));
      EXPECT_LE(board.recording().pwm().duty, 0.5);
    }
  }
}

TEST(Failure, AThermalCapDimsABacklightWhoseBlonWillNotMove) {
  Tree tree(kS850);
  tree.cool_above(45'000, 5);
  const Board board(tree);
  const Display display = board.light();
  board.fail(Call::kGpio, 1, kForEver);
  for (const int level : {0, kTopLevel}) {
    board.set_brightness(level);
    sleep_ms(60'000);
  }
  board.set_temperature(50'000);
  sleep_ms(500);
  EXPECT_TRUE(board.level(kBlon));
  EXPECT_LE(board.recording().pwm().duty, 0.5);
  board.fail(Call::kGpio, 0);
}

TEST(Failure, AFaultCountsOnceWhileBlonWillNotFall) {
  const Board board(kS500);
  const Display display = board.light();
  sleep_ms(kRest);
  board.set_converter_fault(true);
  sleep_ms(10);
  board.fail(Call::kGpio, 1, kForEver);
  sleep_ms(1000);
  EXPECT_EQ(board.number("fault_count"), 1);
  board.fail(Call::kGpio, 0);
  EXPECT_TRUE(board.wait_for(kBlon, false));
}

TEST(Failure, LocalDimmingThatWillNotFallUnderACapIsTriedLessAndLessOften) {
  Tree tree(kS850);
  tree.cool_above(45'000, 5);
  tree.gpio.set("sticks-high", 3);
  const Board board(tree);
  board.write("local_dimming", "1");
  const Display display = board.light();
  const long long calls = board.calls(Call::kGpio);
  board.set_temperature(50'000);
  sleep_ms(10'000);
  EXPECT_FALSE(board.level(kBlon));
  EXPECT_LT(board.calls(Call::kGpio) - calls, 50);
  board.drive(kLd, false);
}

TEST(Failure, WpThatWillNotFallDoesNotShortenTheWaitForVideo) {
  Tree tree(kT850);
  tree.without_encoder().boot_with({kWp}).gpio.set("sticks-high", 4);
  Board board(tree);
  board.judge.allow_broken({"wp-without-power", "power-to-i2c"});
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  board.drive(kWp, false);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+");
}

TEST(Failure, AControllerThatWillNotStartAgainInARecoveryIsAskedAgain) {
  Tree tree(kS500);
  tree.without_encoder();
  const Board board(tree);
  const Display display = board.light();
  write_file(board.board_path("refused_starts"), "3");
  board.set_link(Link::kBrokenUntilPowerCycle);
  ASSERT_TRUE(board.wait_for(kVdd, false));
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(read_number(board.board_path("refused_starts")), 0);
}

// Its controller has stopped the video for a recovery, and will not start it again.
class StuckRecovery : public testing::Test {
 protected:
  static Tree direct() {
    Tree tree(kS500);
    tree.without_encoder();
    return tree;
  }

  void SetUp() override {
    refuse(kForEver);
    board.set_link(Link::kBrokenUntilPowerCycle);
    sleep_ms(30'000);
  }

  void refuse(int starts) const {
    write_file(board.board_path("refused_starts"), std::to_string(starts));
  }

  Board board{direct()};
  Display display = board.light();
  Uevents uevents;
};

TEST_F(StuckRecovery, IsAnnouncedAndRetriedWithTheSupplyLeftOff) {
  EXPECT_EQ(display.property("link-status"), DRM_MODE_LINK_STATUS_BAD);
  EXPECT_THAT(uevents.take("HOTPLUG"), SizeIs(1));
  EXPECT_THAT(board.log.lines("cannot restart the display", kLogError), SizeIs(1));
  EXPECT_EQ(board.recording().order({kVdd}), "vdd+ vdd- vdd+ vdd-");

  refuse(0);
  ASSERT_TRUE(board.wait_lit(60'000));
  EXPECT_EQ(display.property("link-status"), DRM_MODE_LINK_STATUS_GOOD);
  EXPECT_THAT(uevents.take("HOTPLUG"), SizeIs(1));
}

TEST_F(StuckRecovery, DoesNotWakeAScreenThatWasBlankedMeanwhile) {
  ASSERT_EQ(display.dpms(false), 0);
  refuse(0);
  EXPECT_FALSE(board.wait_for(kVdd, true, 120'000));
  ASSERT_EQ(display.dpms(true), 0);
  EXPECT_TRUE(board.wait_lit());
}

TEST_F(StuckRecovery, EndsWithItsController) {
  unbind("display");
  sleep_ms(120'000);
  must_run("rmmod panel_vbyone");
  EXPECT_EQ(board.recording().order({kVdd}), "vdd+ vdd- vdd+ vdd-");
}

}  // namespace
}  // namespace vbyone::test
