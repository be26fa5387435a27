// SPDX-License-Identifier: GPL-2.0-only
// The order and the times of switching on and off.
#include <random>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

TEST_P(EveryPanel, SwitchesOnAndOffInOrder) {
  const Board board(GetParam());
  Display display = board.light();
  EXPECT_EQ(board.read("state"), "lit");
  ASSERT_EQ(display.off(), 0);
  EXPECT_EQ(board.read("state"), "off");
  sleep_ms(kRest);

  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd-");
  if (GetParam().converter()) {
    EXPECT_EQ(board.recording().order({kVbl, kPwm, kBlon}), "vbl+ pwm+ blon+ blon- pwm- vbl-");
  }
  EXPECT_FALSE(board.level(kEncoderPower));
}

TEST_P(EveryPanel, WaitsNoLongerThanItMust) {
  const Board board(GetParam());
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_EQ(display.dpms(false), 0);
  sleep_ms(kRest);

  const Ms start = now();
  const Ms blocked_on = time_of([&] { ASSERT_EQ(display.dpms(true), 0); });
  ASSERT_TRUE(board.wait_lit());
  const Ms to_video = limit_of(board, "power-to-video");
  const Ms floor = to_video + limit_of(board, "video-to-light");
  EXPECT_THAT(blocked_on, between(to_video, to_video + leeway(3)));
  EXPECT_THAT(board.recording().rise(kBlon, start) - start,
              between(floor, latest_first_light(board)));

  const Ms blocked_off = time_of([&] { ASSERT_EQ(display.dpms(false), 0); });
  const Ms off = limit_of(board, "dark-to-video-off") + limit_of(board, "video-off-to-power-off");
  EXPECT_THAT(blocked_off, between(off, off + leeway(5)));
}

TEST_P(EveryPanel, LightsWithinOnePercentWhenLockIsPolled) {
  Tree tree(GetParam());
  tree.gpio.set("no-interrupts");
  const Board board(tree);
  const Display display = board.light();
  const Recording recording = board.recording();
  EXPECT_LE(recording.rise(kBlon) - recording.rise(kVdd), latest_first_light(board));
}

TEST_P(EveryPanel, KeepsEveryRuleHoweverFastRequestsFollow) {
  Tree tree(GetParam());
  if (GetParam().converter()) tree.pwm.set("latched");
  const Board board(tree);
  Display display = board.light();
  std::mt19937 random(2);
  constexpr std::array kPauses = {0, 0, 1, 5, 40, 130, 290, 310, 430, 520, 700, 900};
  for (int i = 0; i < 150; ++i) {
    const unsigned action = random() % 12;
    if (action < 3) {
      ASSERT_EQ(display.dpms(action != 0), 0);
    } else if (action == 3) {
      ASSERT_EQ(display.set(display.modes().at(random() % 5)), 0);
    } else if (action == 4 && GetParam().local_dimming) {
      board.write("local_dimming", random() % 2 == 0 ? "0" : "1");
    } else if (GetParam().converter() && action < 7) {
      write_file(board.backlight_path("bl_power"), random() % 3 == 0 ? "4" : "0");
    } else if (GetParam().converter()) {
      board.set_brightness(action == 7 ? 0 : static_cast<int>(random() % 1024));
    }
    sleep_ms(kPauses.at(random() % kPauses.size()));
  }
  EXPECT_GE(board.recording().rises(kBlon).size(), 5U);
}

TEST_P(EveryPanel, MayBeSwitchedOffAtAnyPointOfLightingUp) {
  const Board board(GetParam());
  Display display = board.display();
  for (Ms pause = 0; pause < 1200; pause += 97) {
    ASSERT_EQ(display.on(), 0);
    sleep_ms(pause);
    ASSERT_EQ(display.off(), 0);
    EXPECT_FALSE(board.level(kVdd) || board.level(kBlon));
  }
}

TEST_P(EveryPanel, WorksWithoutTheEncoder) {
  Tree tree(GetParam());
  tree.without_encoder();
  const Board board(tree);
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd-");
}

TEST_P(EveryPanel, WorksWithOnlyTheRequiredProperties) {
  Tree tree(GetParam());
  for (const char* property : {"lock-gpios", "backlight-supply", "backlight-fault-gpios",
                               "local-dimming-gpios", "i2c-parent", "wp-gpios"}) {
    tree.panel.remove(property);
  }
  tree.vbl.clear();
  const Board board(tree);
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd-");
  EXPECT_EQ(board.read("link"), "unknown");
  EXPECT_FALSE(exists(board.path("local_dimming")) || exists(board.path("i2c_bus")));
  EXPECT_THAT(board.judge.report(board.recording()).rule("video-to-light").times_measured, 1U);
}

TEST(Sequence, NoLaneIsDrivenIntoAnUnpoweredPanelInEitherCrtcOrder) {
  for (const bool late_crtc : {false, true}) {
    for (const bool bridge_makes_connector : {false, true}) {
      Tree tree(kP650);
      tree.encoder.remove("power-supply");
      tree.encoder_power.clear();
      if (late_crtc) tree.display.set("late-crtc");
      if (bridge_makes_connector) tree.display.set("bridge-makes-connector");
      const Board board(tree);
      ASSERT_EQ(board.light().off(), 0);
      const Recording recording = board.recording();
      EXPECT_EQ(recording.rise(kCrtc) > recording.rise(kVdd), late_crtc);
      EXPECT_EQ(recording.order({kVdd, kLanes}), "vdd+ lanes+ lanes- vdd-");
    }
  }
}

TEST(Sequence, TheOffTimeCountsFromProbe) {
  Tree tree(kS500);
  tree.panel.unplugged();
  const Board board(tree);
  board.drive(kVdd, true);
  sleep_ms(100);
  board.drive(kVdd, false);
  board.plug(tree.panel);
  const Display display = board.light();
  const Recording recording = board.recording();
  EXPECT_GE(recording.rises(kVdd).back() - recording.fall(kVdd), 1000);
}

TEST(Sequence, EachDelayCanBeLengthened) {
  Tree tree(kS850);
  tree.panel.set("power-to-video-delay-ms", 150)
      .set("video-to-light-delay-ms", 2000)
      .set("dark-to-video-off-delay-ms", 350)
      .set("video-off-to-power-off-delay-ms", 60)
      .set("off-on-delay-ms", 2500)
      .set("backlight-power-to-pwm-delay-ms", 400)
      .set("light-to-duty-change-delay-ms", 900)
      .set("backlight-off-delay-ms", 700);
  Board board(tree);
  Display display = board.light();
  board.set_brightness(300);
  sleep_ms(1000);
  ASSERT_EQ(display.off(), 0);
  ASSERT_EQ(display.on(), 0);

  const Recording seen = board.recording();
  EXPECT_THAT(seen.rise(kVideo) - seen.rise(kVdd), just_over(150));
  EXPECT_THAT(seen.rise(kBlon) - seen.fall(kLockn), just_over(2000));
  EXPECT_THAT(seen.rise(kPwm) - seen.rise(kVbl), just_over(400));
  EXPECT_THAT(seen.pwm_settings(seen.rise(kBlon)).at(0).time - seen.rise(kBlon), just_over(900));
  EXPECT_THAT(seen.fall(kVideo) - seen.fall(kBlon), just_over(350));
  EXPECT_THAT(seen.fall(kVdd) - seen.fall(kVideo), just_over(60));
  EXPECT_THAT(seen.fall(kVbl) - seen.fall(kBlon), just_over(700));
  EXPECT_THAT(seen.rises(kVdd).at(1) - seen.fall(kVdd), just_over(2500));
  EXPECT_THAT(board.log.lines("panel-vbyone", kLogWarning), IsEmpty());
}

TEST(Sequence, OnlyAnAssumedDelayCanBeShortened) {
  Tree tree(kS500);
  tree.panel.set("off-on-delay-ms", 400)
      .set("video-to-light-delay-ms", 100)
      .set("pwm-to-light-delay-ms", 50);
  Board board(tree);
  board.judge.limit("off-on", 400).limit("video-to-light", 100);
  Display display = board.light();
  ASSERT_EQ(display.off(), 0);
  ASSERT_EQ(display.on(), 0);

  const Recording seen = board.recording();
  EXPECT_THAT(seen.rises(kVdd).at(1) - seen.fall(kVdd), just_over(400));
  EXPECT_THAT(seen.rise(kBlon) - seen.rise(kPwm), between(300.0, 300 + leeway(10)));
  EXPECT_THAT(board.log.lines("panel-vbyone", kLogWarning),
              ElementsAre(HasSubstr("pwm-to-light-delay-ms is 50, below the datasheet's; "
                                    "using 300")));
}

TEST(Sequence, ASlowGpioExpanderKeepsEveryRule) {
  Tree tree(kS850);
  tree.gpio.set("access-us", 5000);
  const Board board(tree);
  board.write("local_dimming", "1");
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_EQ(board.recording().order({kVdd, kLd, kBlon}), "vdd+ ld+ blon+ blon- ld- vdd-");
}

TEST_P(EveryPanel, LogsNothingWhenAllIsWell) {
  Board board(GetParam());
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_THAT(board.log.lines("panel-vbyone"), IsEmpty());
  EXPECT_THAT(board.log.lines("vbyone-encoder"), IsEmpty());
}

}  // namespace
}  // namespace vbyone::test
