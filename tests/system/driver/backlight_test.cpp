// SPDX-License-Identifier: GPL-2.0-only
// The backlight class device, local dimming and the thermal cap.
#include <cmath>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

double duty_at(const Board& board, int level) {
  board.set_brightness(level);
  sleep_ms(1);
  return board.recording().pwm().duty;
}

long long actual_brightness(const Slot& slot) {
  return read_number(slot.backlight_path("actual_brightness"));
}

// CIE 1976.
double lightness(double duty) { return 116 * std::cbrt(duty) - 16; }

TEST_P(EveryConverter, HasAPerceptualScaleFromTheLowestLegalDutyToFull) {
  const Board board(GetParam());
  const Display display = board.light();
  EXPECT_EQ(read_number(board.backlight_path("max_brightness")), kTopLevel);
  EXPECT_EQ(read_text(board.backlight_path("scale")), "non-linear");
  EXPECT_EQ(read_text(board.backlight_path("type")), "raw");

  const Ms start = now();
  for (int level = 1; level <= kTopLevel; ++level) {
    board.set_brightness(level);
    ASSERT_EQ(actual_brightness(board), level);
    sleep_ms(2e-6 * GetParam().pwm_period_ns);
  }
  const std::vector<PwmSetting> settings = board.recording().pwm_settings(start);
  ASSERT_THAT(settings, SizeIs(kTopLevel));
  EXPECT_THAT(settings.front().duty, between(0.05, 0.0501));
  EXPECT_EQ(settings.back().duty, 1);

  const double step = (lightness(settings[1000].duty) - lightness(0.05)) / 1000;
  for (int i = 1; i < kTopLevel - 1; ++i) {
    ASSERT_NEAR(lightness(settings[i].duty) - lightness(settings[i - 1].duty), step, step / 10);
  }
  const bool has_gap = GetParam().name == kS850.name || GetParam().name == kS500.name;
  EXPECT_THAT(settings[kTopLevel - 2].duty, has_gap ? between(0.969, 0.97) : between(0.99, 0.999));
}

TEST_P(EveryConverter, IsDarkAtZeroAndWhenBlankedAndKeepsItsLevel) {
  const Board board(GetParam());
  const Display display = board.light();
  const double duty = duty_at(board, 400);

  for (const auto& [file, dark, lit] :
       {std::tuple{"brightness", "0", "400"}, std::tuple{"bl_power", "4", "0"}}) {
    const Ms start = now();
    write_file(board.backlight_path(file), dark);
    EXPECT_EQ(actual_brightness(board), 0);
    EXPECT_EQ(board.read("state"), "dark");
    sleep_ms(kRest);
    write_file(board.backlight_path(file), lit);
    ASSERT_TRUE(board.wait_lit());
    sleep_ms(400);

    EXPECT_EQ(board.recording().order({kVdd, kVideo, kVbl, kPwm, kBlon}, start),
              "blon- pwm- vbl- vbl+ pwm+ blon+");
    EXPECT_EQ(board.recording().pwm().duty, duty);
    EXPECT_EQ(actual_brightness(board), 400);
  }
}

TEST_P(EveryConverter, NeverMakesAWriteWait) {
  Tree tree(GetParam());
  tree.vbl.set("regulator-enable-ramp-delay", 50'000);
  const Board board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  for (int i = 0; i < 300; ++i) {
    ASSERT_LT(time_of([&] { board.set_brightness(i % 100 == 99 ? 0 : 100 + i); }), leeway(1));
    sleep_ms(13);
  }
  EXPECT_THAT(board.recording().rises(kBlon), SizeIs(3)) << "the writes held the light off";
}

TEST_P(EveryConverter, PutsAWriteOnThePinWithinAMillisecond) {
  const Board board(GetParam());
  const Display display = board.light();
  const Ms start = now();
  EXPECT_LT(duty_at(board, 500), 0.4);
  EXPECT_LT(board.recording().pwm().time - start, leeway(1));
}

TEST_P(EveryConverter, StaysDarkWithoutVideoWhateverIsWritten) {
  const Board board(GetParam());
  board.set_brightness(700);
  write_file(board.backlight_path("bl_power"), "4");
  write_file(board.backlight_path("bl_power"), "0");
  sleep_ms(5000);
  EXPECT_THAT(board.recording().edges(), IsEmpty());
  const Display display = board.light();
  EXPECT_EQ(actual_brightness(board), 700);
}

// systemd-backlight saves actual_brightness, at times when the display is off.
TEST(Backlight, ActualBrightnessIsZeroOnlyWhenTheDisplayIsOnAndDark) {
  const Board board(kS500);
  board.set_brightness(700);
  EXPECT_EQ(actual_brightness(board), 700);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  EXPECT_EQ(actual_brightness(board), 700);
  sleep_ms(kRest);

  board.set_link(Link::kBroken);
  sleep_ms(10);
  EXPECT_EQ(actual_brightness(board), 0);
  board.set_link(Link::kSound);
  board.set_converter_fault(true);
  sleep_ms(kRest);
  EXPECT_EQ(actual_brightness(board), 0);

  ASSERT_EQ(display.off(), 0);
  EXPECT_EQ(actual_brightness(board), 700);
}

TEST_P(EveryConverter, KeepsItsTimesWhenDarkIsBrief) {
  const Board board(GetParam());
  const Display display = board.light();
  for (Ms pause = 0; pause < 700; pause += 45) {
    board.set_brightness(0);
    sleep_ms(pause);
    board.set_brightness(200 + static_cast<int>(pause));
    ASSERT_TRUE(board.wait_lit());
    sleep_ms(std::fmod(pause * 7, 400));
  }
}

TEST(Backlight, AModesetLeavesBlankingAlone) {
  const Board board(kS500);
  Display display = board.light();
  write_file(board.backlight_path("bl_power"), "4");
  ASSERT_EQ(display.set(display.mode(50)), 0);
  EXPECT_FALSE(board.wait_lit(3000));
  EXPECT_EQ(read_text(board.backlight_path("bl_power")), "4");
}

TEST(Backlight, AWriteEarlyInLightingUpIsTheFirstLight) {
  for (const Model& model : {kP650, kS500}) {
    const Board board(model);
    Display display = board.display();
    ASSERT_EQ(display.on(), 0);
    sleep_ms(model.name == kP650.name ? 790 : 150);
    board.set_brightness(1);
    ASSERT_TRUE(board.wait_lit());
    EXPECT_LT(board.recording().pwm().time, board.recording().rise(kBlon));
    EXPECT_NEAR(board.recording().pwm().duty, 0.05, 0.001);
  }
}

TEST(Backlight, StartsAtTheDefaultLevel) {
  for (const auto& [wanted, level] : {std::pair{300, 300}, std::pair{5000, kTopLevel}}) {
    Tree tree(kS485);
    tree.panel.set("default-brightness-level", wanted);
    Board board(tree);
    const Display display = board.light();
    EXPECT_EQ(actual_brightness(board), level);
    EXPECT_THAT(board.log.lines("default-brightness-level"), SizeIs(wanted == level ? 0 : 1));
  }
}

TEST(Backlight, ObeysBrightnessctl) {
  const Board board(kS850);
  const Display display = board.light();
  must_run("brightnessctl set 50%");
  EXPECT_EQ(actual_brightness(board), 512);
  must_run("brightnessctl set 10%-");
  EXPECT_EQ(must_run("brightnessctl --machine-readable"), "panel,backlight,410,40%,1023\n");
  EXPECT_EQ(write_errno(board.backlight_path("brightness"), "1024"), EINVAL);
}

TEST(Backlight, AnOpenCellHasNoneOfItsOwnAndKeepsTheIntegratorsLevel) {
  const Board board(kT850);
  board.set_brightness(77);
  EXPECT_FALSE(board.level(kBlon));
  const Display display = board.light();
  EXPECT_FALSE(exists(board.path("backlight")) || exists(board.path("brightness_limit")));
  EXPECT_EQ(read_number(board.backlight_path("brightness")), 77);
}

TEST(LocalDimming, SwitchesWhileLitOnTheS850) {
  const Board board(kS850);
  const Display display = board.light();
  EXPECT_EQ(board.read("local_dimming"), "0");
  const Ms start = now();
  for (const char* value : {"1", "0"}) {
    board.write("local_dimming", value);
    EXPECT_EQ(board.read("local_dimming"), value);
    sleep_ms(10);
  }
  EXPECT_EQ(board.recording().order({kLd, kBlon}, start), "ld+ ld-");
  EXPECT_EQ(write_errno(board.path("local_dimming"), "maybe"), EINVAL);
}

TEST(LocalDimming, GetsABlonEdgeAndItsLoadTimeOnTheP650) {
  const Board board(kP650);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_TRUE(board.wait_lit());
  board.write("local_dimming", "1");
  sleep_ms(kRest);
  board.write("local_dimming", "0");
  sleep_ms(kRest);

  const Recording seen = board.recording();
  EXPECT_EQ(seen.order({kLd, kBlon}), "blon+ blon- ld+ blon+ blon- ld- blon+");
  EXPECT_THAT(seen.rises(kBlon).at(1) - seen.rise(kVbl), just_over(1200));
  EXPECT_THAT(seen.rises(kBlon).at(2) - seen.falls(kBlon).at(1), just_over(200));
}

TEST(LocalDimming, WaitsForPowerAndOutlivesAModeset) {
  const Board board(kP650);
  board.write("local_dimming", "1");
  sleep_ms(kRest);
  for (int i = 0; i < 2; ++i) ASSERT_EQ(board.light().off(), 0);
  EXPECT_EQ(board.recording().order({kVdd, kLd}), "vdd+ ld+ ld- vdd- vdd+ ld+ ld- vdd-");
}

TEST_P(EveryConverter, IsCappedByAThermalZoneAndComesBack) {
  Tree tree(GetParam());
  tree.cool_above(45'000, 5).cool_above(55'000, 10);
  const Board board(tree);
  const Display display = board.light();
  const double wanted = duty_at(board, 1000);

  for (const auto& [millicelsius, duty] :
       {std::pair{50'000, 0.5}, std::pair{60'000, 0.05}, std::pair{25'000, wanted}}) {
    // Older governors lift one trip's cap at a time, and only while it gets cooler.
    for (const int reading : {millicelsius, millicelsius - 1}) {
      board.set_temperature(reading);
      sleep_ms(100);
    }
    EXPECT_THAT(board.recording().pwm().duty, between(duty - 0.002, duty + 0.0001));
    EXPECT_EQ(read_number(board.backlight_path("brightness")), 1000);
    EXPECT_EQ(actual_brightness(board), std::min(board.number("brightness_limit"), 1000LL));
  }
  EXPECT_EQ(board.number("brightness_limit"), kTopLevel);
  EXPECT_THAT(board.recording().falls(kBlon), IsEmpty());
}

TEST(Backlight, AnOpenCellsOwnFilesCannotLightItWithoutVideo) {
  const Board board(kT850);
  write_file(board.backlight_path("bl_power"), "0");
  board.set_brightness(200);
  EXPECT_FALSE(board.wait_lit(kRest));
}

TEST(Heat, TheCapLeavesLowerLevelsAloneAndHoldsFromFirstLight) {
  Tree tree(kS850);
  tree.cool_above(45'000, 5);
  const Board board(tree);
  board.set_temperature(50'000);
  const Display display = board.light();
  EXPECT_LE(board.recording().pwm().duty, 0.5);
  EXPECT_LT(board.recording().pwm().time, board.recording().rise(kBlon));
  board.set_brightness(100);
  EXPECT_EQ(actual_brightness(board), 100);
}

TEST(Heat, TheCapSwitchesLocalDimmingOffWhileItLasts) {
  for (const Model& model : {kS850, kP650}) {
    Tree tree(model);
    tree.cool_above(45'000, 5);
    const Board board(tree);
    board.write("local_dimming", "1");
    const Display display = board.light();
    for (const int millicelsius : {50'000, 25'000, 24'999}) {
      board.set_temperature(millicelsius);
      sleep_ms(kRest);
      EXPECT_EQ(board.read("local_dimming"), "1");
    }
    EXPECT_EQ(board.recording().order({kLd}), "ld+ ld- ld+");
    EXPECT_TRUE(board.level(kBlon));
  }
}

}  // namespace
}  // namespace vbyone::test
