// SPDX-License-Identifier: GPL-2.0-only
// Dimming a boot loader's splash, on a PWM that the driver has never had to itself.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

using testing::AnyOf;
using testing::Each;

// Even a setting that is replaced at once: whether a period shows it is a matter of luck.
std::vector<double> duties_set(const Board& board) {
  std::vector<double> duties;
  for (const PwmSetting& setting : board.recording().pwm_settings()) duties.push_back(setting.duty);
  return duties;
}

auto legal_duty() { return AnyOf(between(0.05, 0.97), 1.0); }

TEST(Handover, ASplashOnACoarsePwmStaysLegal) {
  for (const int bits : {4, 6, 7}) {
    for (const bool nearest : {false, true}) {
      for (const double boot : {0.055, 0.5, 0.965, 1.0}) {
        SCOPED_TRACE(fmt::format("{} bits, nearest: {}, from {}", bits, nearest, boot));
        Tree tree(kS850);
        tree.boot_lit(boot);
        tree.pwm.set("resolution-bits", bits).set("latched");
        if (nearest) tree.pwm.set("rounds-to-nearest");
        const Board board(tree);
        const double two_steps = 2.0 / (1 << bits);
        sleep_ms(500);
        EXPECT_LT(dim_to(board, 1), 0.05 + two_steps);
        EXPECT_THAT(dim_to(board, kTopLevel - 1), between(0.97 - two_steps, 0.97));
        EXPECT_EQ(dim_to(board, kTopLevel), 1);
        EXPECT_THAT(duties_set(board), Each(legal_duty()));
        EXPECT_THAT(board.recording().edges(), IsEmpty());
      }
    }
  }
}

TEST(Handover, ASplashOnAPwmOfFifteenStepsStaysLegal) {
  for (const int steps : {1, 7, 12, 14}) {
    Tree tree(kS850);
    tree.boot_lit(steps / 15.0);
    tree.pwm.set("tick-ns", 416'666);
    const Board board(tree);
    sleep_ms(500);
    EXPECT_EQ(dim_to(board, 1), 1.0 / 15) << steps;
    EXPECT_THAT(duties_set(board), Each(legal_duty())) << steps;
  }
}

TEST(Handover, MeasuringThePwmMovesASplashByOneStep) {
  for (const int bits : {6, 8, 16}) {
    Tree tree(kS850);
    tree.boot_lit(0.75);
    tree.pwm.set("resolution-bits", bits);
    const Board board(tree);
    sleep_ms(1000);
    // The nearest level may be a step lower already.
    const double step = std::max(1.0 / (1 << bits), 0.004);
    EXPECT_THAT(duties_set(board), Each(between(0.75 - 2 * step, 0.75 + step))) << bits;
  }
}

TEST(Handover, APwmThatNeverReachesFullIsAskedForItOnce) {
  Tree tree(kS850);
  tree.boot_lit();
  tree.pwm.set("resolution-bits", 6).set("never-full");
  Board board(tree);
  board.judge.allow_broken({"pwm-max-partial-duty"});  // nothing but asking shows it
  for (int time = 0; time < 3; ++time) {
    EXPECT_EQ(dim_to(board, kTopLevel), 61.0 / 64);
    EXPECT_EQ(dim_to(board, 1), 4.0 / 64);
  }
  EXPECT_THAT(duties_set(board), Contains(testing::Not(legal_duty())).Times(1));
}

TEST(Handover, APwmThatReportsItsOldDutyKeepsItsWholeRange) {
  for (const double boot : {0.055, 0.5, 1.0}) {
    SCOPED_TRACE(boot);
    Tree tree(kS850);
    tree.boot_lit(boot);
    tree.pwm.set("resolution-bits", 8).set("latched").set("reports-running");
    const Board board(tree);
    sleep_ms(500);
    EXPECT_EQ(dim_to(board, 1), 13.0 / 256);
    EXPECT_EQ(dim_to(board, kTopLevel), 1);
    EXPECT_EQ(dim_to(board, kTopLevel - 1), 247.0 / 256);
    EXPECT_THAT(duties_set(board), Each(legal_duty()));
  }
}

TEST(Handover, ACoarsePwmThatReportsItsOldDutyIsCorrectedAtTheNextWrite) {
  Tree tree(kS850);
  tree.boot_lit();
  tree.pwm.set("resolution-bits", 6).set("latched").set("reports-running");
  Board board(tree);
  board.judge.expect_broken({"pwm-min-duty"});
  sleep_ms(500);
  dim_to(board, 1);
  EXPECT_THAT(dim_to(board, 2), between(0.05, 0.15));
}

TEST(Handover, ASplashAtAnIllegalFrequencyGetsALegalOne) {
  for (const char* boot : {"<1000000 60000>", "<1000000 500000>", "<1000000 960000>"}) {
    SCOPED_TRACE(boot);
    Tree tree(kS850);
    tree.boot_lit();
    tree.glass.set("boot-pwm-ns", boot);
    tree.panel.set("pwms", "<&pwm 0 5882353 0>");
    tree.pwm.set("resolution-bits", 6).set("tick-ns", 8000);
    Board board(tree);
    board.judge.expect_broken({"pwm-max-frequency"});
    sleep_ms(500);
    EXPECT_EQ(dim_to(board, 1), 4.0 / 64);
    EXPECT_THAT(dim_to(board, kTopLevel - 1), between(0.9, 0.97));
    EXPECT_THAT(board.recording().pwm().hz, between(150, 170));
    EXPECT_THAT(duties_set(board), Each(legal_duty()));
  }
}

TEST(Handover, ASplashStaysLegalWhicheverCallToItsPwmFails) {
  int failed = 0;
  for (int nth = 1; failed == nth - 1; ++nth) {
    SCOPED_TRACE(nth);
    Tree tree(kS850);
    tree.boot_lit(1);
    tree.pwm.set("resolution-bits", 6);
    Board board(tree);
    sleep_ms(500);
    board.fail(Call::kPwm, nth);
    EXPECT_EQ(dim_to(board, 1), 4.0 / 64);
    board.fail(Call::kPwm, 0);
    failed += static_cast<int>(board.log.lines("cannot set the PWM").size());
    EXPECT_THAT(duties_set(board), Each(legal_duty()));
    EXPECT_THAT(board.recording().edges(), IsEmpty());
  }
  EXPECT_GE(failed, 5) << "a setting and a nudge, each read back, and the final setting";
}

TEST(Handover, ASplashWithAnIllegalDutyIsCorrectedWithoutGoingDark) {
  for (const auto& [boot, legal] : {std::pair{0.985, 0.965}, std::pair{0.02, 0.055}}) {
    Tree tree(kS850);
    tree.boot_lit(boot);
    Board board(tree);
    board.judge.expect_broken({boot > 0.5 ? "pwm-max-partial-duty" : "pwm-min-duty"});
    sleep_ms(1000);
    EXPECT_NEAR(board.recording().pwm().duty, legal, 0.005);
    EXPECT_THAT(board.recording().edges(), IsEmpty());
  }
}

TEST(Handover, ASplashWhosePwmCannotBeReadGetsTheDefaultLevel) {
  Tree tree(kS500);
  tree.boot_lit();
  tree.pwm.set("no-get-state");
  tree.panel.set("default-brightness-level", 300);
  const Board board(tree);
  const Display display = board.light();
  EXPECT_EQ(read_number(board.backlight_path("actual_brightness")), 300);
  EXPECT_LT(board.recording().pwm().duty, 0.2);
  EXPECT_THAT(duties_set(board), SizeIs(2)) << "the boot loader's, and then the default";
  EXPECT_THAT(board.recording().edges(), IsEmpty());
}

}  // namespace
}  // namespace vbyone::test
