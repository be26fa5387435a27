// SPDX-License-Identifier: GPL-2.0-only
// PWM controllers as they really are: coarse, latched, inverted, and odd when disabled.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

// Those at the limits of a legal duty, and one between.
constexpr std::array kTellingLevels = {1, 2, 3, 500, 1015, 1020, 1021, 1022, 1023, 1};

// Has the judge measure the waveform of each. Returns the duty of level 1.
double show_telling_levels(const Board& board) {
  const Display display = board.light();
  for (const int level : kTellingLevels) {
    board.set_brightness(level);
    sleep_ms(150);
  }
  const trace::Report report = board.judge.report(board.recording());
  EXPECT_GT(report.rule("pwm-min-duty").times_measured, 0U);
  EXPECT_GT(report.rule("pwm-max-frequency").times_measured, 0U);
  return board.recording().pwm().duty;
}

Tree with_period(const Model& model, int period_ns) {
  Tree tree(model);
  tree.panel.set("pwms", fmt::format("<&pwm 0 {} 0>", period_ns));
  return tree;
}

TEST(Pwm, DarkMeansDarkWhateverADisabledPwmDrives) {
  for (const char* idle : {"low", "hold", "float"}) {
    for (const bool inverted : {false, true}) {
      SCOPED_TRACE(fmt::format("{}, inverted: {}", idle, inverted));
      Tree tree(kS500);
      tree.pwm.set_text("when-disabled", idle).set("latched");
      if (inverted) {
        tree.pwm.set("inverter");
        tree.panel.set("pwms", "<&pwm 0 6250000 1>");
      }
      const Board board(tree);
      for (const int level : {1, kTopLevel}) {
        board.set_brightness(level);
        Display display = board.light();
        EXPECT_NEAR(board.recording().pwm().duty, level == 1 ? 0.05 : 1, 0.001);
        ASSERT_EQ(display.off(), 0);
        sleep_ms(kRest);
      }
      EXPECT_EQ(board.recording().order({kVbl, kPwm, kBlon}),
                "vbl+ pwm+ blon+ blon- pwm- vbl- vbl+ pwm+ blon+ blon- pwm- vbl-");
    }
  }
}

TEST_P(EveryConverter, StaysLegalOnAnEightBitPwm) {
  const int fastest = GetParam().name == kP650.name ? 50'000 : 5'882'353;
  const int slowest = GetParam().name == kP650.name ? 5'000'000 : 6'666'666;
  for (const int period : {fastest, slowest}) {
    Tree tree = with_period(GetParam(), period);
    tree.pwm.set("resolution-bits", 8).set("tick-ns", 42).set("latched");
    Board board(tree);
    EXPECT_EQ(show_telling_levels(board), 13.0 / 256);
    EXPECT_THAT(board.log.lines("pwms"), IsEmpty());
  }
}

TEST(Pwm, StaysLegalOnAPwmOfSixBitsHoweverItRounds) {
  for (const bool nearest : {false, true}) {
    for (const bool never_full : {false, true}) {
      Tree tree(kS850);
      tree.pwm.set("resolution-bits", 6);
      if (nearest) tree.pwm.set("rounds-to-nearest");
      if (never_full) tree.pwm.set("never-full");
      const Board board(tree);
      EXPECT_EQ(show_telling_levels(board), 4.0 / 64);
      EXPECT_EQ(std::ranges::any_of(board.recording().pwm_settings(board.recording().rise(kBlon)),
                                    [](const PwmSetting& pwm) { return pwm.duty == 1; }),
                !never_full);
    }
  }
}

TEST(Pwm, StaysLegalOnACoarsePwmWhoseReadingIsNoDutyThatItMakes) {
  Tree tree(kS850);
  tree.pwm.set("resolution-bits", 6).set("reads-short");
  EXPECT_EQ(show_telling_levels(Board(tree)), 4.0 / 64);
}

TEST(Pwm, StaysLegalOnAnEightBitPwmThatCannotBeReadBack) {
  Tree tree = with_period(kS850, 5'882'353);
  tree.pwm.set("resolution-bits", 8).set("tick-ns", 42).set("no-get-state");
  EXPECT_THAT(show_telling_levels(Board(tree)), between(0.05, 0.06));
}

TEST(Pwm, StaysLegalOnAnEightBitPwmThatReportsItsOldDuty) {
  Tree tree(kS850);
  tree.pwm.set("resolution-bits", 8).set("latched").set("reports-running");
  EXPECT_EQ(show_telling_levels(Board(tree)), 13.0 / 256);
}

// Each access time makes a period end at another step of the driver's measuring.
TEST(Pwm, OneThatReportsItsOldDutyKeepsItsWholeRangeHoweverSlowItIs) {
  for (const bool splash : {false, true}) {
    for (const int access_us : {100, 170, 250, 400, 600, 900, 1400, 2000, 3500}) {
      SCOPED_TRACE(fmt::format("splash: {}, {} us", splash, access_us));
      Tree tree(kS850);
      if (splash) tree.boot_lit();
      tree.pwm.set("resolution-bits", 8).set("latched").set("reports-running");
      tree.pwm.set("access-us", access_us);
      const Board board(tree);
      const Display display = board.light();
      EXPECT_EQ(dim_to(board, 1), 13.0 / 256);
      EXPECT_EQ(dim_to(board, kTopLevel), 1);
      EXPECT_EQ(dim_to(board, kTopLevel - 1), 247.0 / 256);
    }
  }
}

TEST(Pwm, OneThatReportsItsOldDutyAndNeverReachesFullIsNotAskedForItWhileLit) {
  Tree tree(kS850);
  tree.pwm.set("resolution-bits", 8).set("latched").set("reports-running").set("never-full");
  const Board board(tree);
  const Display display = board.light();
  EXPECT_EQ(dim_to(board, kTopLevel), 247.0 / 256);
}

TEST(Pwm, ACoarseOneThatCannotBeMeasuredIsLegalOnceItsResolutionIsStated) {
  for (const char* quirk : {"no-get-state", "reports-running"}) {
    for (const bool splash : {false, true}) {
      for (const int bits : {4, 6}) {
        SCOPED_TRACE(fmt::format("{}, splash: {}, {} bits", quirk, splash, bits));
        Tree tree(kS850);
        if (splash) tree.boot_lit();
        tree.pwm.set("resolution-bits", bits).set("latched").set(quirk);
        tree.panel.set("pwm-resolution-bits", bits);
        EXPECT_EQ(show_telling_levels(Board(tree)), 1.0 / 16);
      }
    }
  }
}

TEST(Pwm, TheCoarserOfTheStatedAndTheMeasuredResolutionCounts) {
  for (const auto& [stated, real] : {std::pair{16, 6}, std::pair{6, 16}}) {
    Tree tree(kS850);
    tree.pwm.set("resolution-bits", real);
    tree.panel.set("pwm-resolution-bits", stated);
    EXPECT_THAT(show_telling_levels(Board(tree)), between(0.062, 0.067)) << stated;
  }
}

TEST(Pwm, AResolutionOutOfRangeIsRefusedByName) {
  for (const char* bits : {"<0>", "<3>", "<17>", ""}) {
    Tree tree(kS850);
    tree.panel.set("pwm-resolution-bits", bits);
    Board board(tree);
    EXPECT_EQ(driver_of("panel"), "") << bits;
    EXPECT_THAT(board.log.lines("pwm-resolution-bits must be 4 to 16"), SizeIs(1)) << bits;
  }
}

TEST(Pwm, KeepsItsWholeRangeWhereThePolarityIsEmulated) {
  for (const bool splash : {false, true}) {
    Tree tree(kS850);
    if (splash) tree.boot_lit(0.25);
    tree.pwm.set("resolution-bits", 6).set("inverter").set("emulates-polarity");
    tree.panel.set("pwms", "<&pwm 0 6250000 1>");
    const Board board(tree);
    EXPECT_THAT(show_telling_levels(board), between(0.05, 5.0 / 64));
    const Display display = board.light();
    EXPECT_EQ(dim_to(board, kTopLevel), 1);
  }
}

TEST(Pwm, AnIllegalPeriodGetsAWarningAndALegalOne) {
  for (const auto& [model, period] : {std::pair{kS500, 1'000'000}, std::pair{kS500, 10'000'000},
                                      std::pair{kS500, 0}, std::pair{kP650, 6'250'000}}) {
    Board board(with_period(model, period));
    EXPECT_THAT(board.log.lines("panel-vbyone", kLogWarning),
                ElementsAre(HasSubstr(fmt::format("pwms has a period of {} ns", period))));
    show_telling_levels(board);
  }
}

TEST(Pwm, OneThatCannotMakeALegalFrequencyLeavesThePanelDark) {
  Tree tree(kS500);
  tree.pwm.set("tick-ns", 4'000'000);
  Board board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  EXPECT_FALSE(board.wait_lit(60'000));
  EXPECT_THAT(board.log.lines("panel-vbyone", kLogError),
              ElementsAre(HasSubstr("cannot get a legal frequency from pwms")));
}

TEST(Pwm, TheSupplyOutlastsTheLastLatchedPeriod) {
  Tree tree(kP650);
  tree.pwm.set("latched");
  const Board board(tree);
  board.set_brightness(1000);
  ASSERT_EQ(board.light().off(), 0);
  sleep_ms(kRest);
  EXPECT_EQ(board.recording().order({kVbl, kPwm}), "vbl+ pwm+ pwm- vbl-");
}

TEST(Pwm, BlonWaitsForALatchedDutyToReachThePin) {
  Tree tree(kS500);
  tree.pwm.set("latched");
  tree.panel.set("video-to-light-delay-ms", 0).set("default-brightness-level", 100);
  Board board(tree);
  board.judge.limit("video-to-light", 0);
  const Display display = board.light();
  EXPECT_THAT(board.recording().rise(kBlon) - board.recording().pwm().time, just_over(300));
}

TEST(Pwm, KeepsItsDutyAfterBlonRoseEvenIfBlonFallsAgain) {
  const Board board(kS500);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_TRUE(board.wait_lit());
  board.set_brightness(0);
  sleep_ms(kRest);
  const Recording seen = board.recording();
  EXPECT_LT(seen.fall(kBlon) - seen.rise(kBlon), 20);
  EXPECT_THAT(seen.fall(kPwm) - seen.rise(kBlon), just_over(300));
}

}  // namespace
}  // namespace vbyone::test
