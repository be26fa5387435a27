// SPDX-License-Identifier: GPL-2.0-only
// What an instrument adds to a capture, or leaves out of it, must decide nothing.
#include <gmock/gmock.h>

#include <cmath>

#include "capture.hpp"
#include "simulator/dice.hpp"
#include "simulator/trial.hpp"

namespace vbyone::trace {
namespace {

using testing::Contains;
using testing::IsEmpty;

Wave pulses(double from, double hertz, double duty) {
  return [=](double now) {
    return now >= from && std::fmod((now - from) * hertz / 1000, 1) < duty ? 3.3 : 0;
  };
}

TEST(Instrument, AnAliasOfALegalPwmBreaksNothingAndNamesARate) {
  for (const double hertz : {251, 1003, 4999, 10'007}) {
    Scope scope = legal_power_on().with(kPwm, pulses(400, hertz, 0.3));
    scope.step_ms = 2;
    const Report report = scope.check();
    EXPECT_THAT(report.ids(Verdict::kBroken), IsEmpty()) << hertz;
    EXPECT_THAT(warnings_of(report), Contains("pwm-undersampled"));
    for (const char* id : {"pwm-min-frequency", "backlight-power-to-pwm"}) {
      EXPECT_EQ(report.rule(id).verdict, Verdict::kNotChecked) << id;
      EXPECT_GE(report.rule(id).rate_needed_hz, 20 * hertz) << id;
    }
  }
}

TEST(Instrument, AnAliasOfAFastI2cClockIsNotHeld) {
  Capture capture = Capture().high(kScl, 0);
  for (int n = 0; n < 27; ++n) capture.low(kScl, 1 + n * 0.0015, 1.00075 + n * 0.0015);
  EXPECT_EQ(capture.check(kT850).rule("i2c-clock").verdict, Verdict::kBroken);
  const Report report = capture.sampled(kMicrosecond).check(kT850, {.sample_rate_hz = 1e6});
  EXPECT_EQ(report.rule("i2c-clock").gap, Gap::kSampleRate);
}

TEST(Instrument, RowsThatShareARoundedTimeAreSpread) {
  const auto rounded = [](double hertz) {
    std::string text = "Time (s),pwm (V)\n";
    for (int n = 0; n < 1000; ++n) {
      text += fmt::format("{:.4e},{}\n", 1.5 + n * 2e-6, pulses(0, hertz, 0.5)(n * 2e-3));
    }
    return check_text(text, kP650);
  };
  EXPECT_THAT(rounded(15'000).ids(Verdict::kBroken), IsEmpty());
  const Report report = rounded(30'000);
  EXPECT_EQ(report.ids(Verdict::kBroken), Ids{"pwm-max-frequency"});
  EXPECT_NEAR(measured(report, "pwm-max-frequency"), 30'000, 600);
  EXPECT_THAT(warnings_of(report), Contains("rounded-times"));
}

TEST(Instrument, JitterIsNoChangeOfDutyButASmallChangeUnderItIs) {
  const auto broken = [](double change_ms) {
    simulator::Dice dice(1);
    Capture capture;
    for (int n = 0; n < 150; ++n) {
      const double start = 10 + 6.25 * n;
      const double late = dice.between(0, 0.03);
      capture.high(kPwm, start + late,
                   start + 3 + dice.between(0, 0.03) + (n > 80 ? change_ms : 0));
    }
    return capture.high(kBlon, 400).sampled(kMicrosecond).broken(kS500);
  };
  EXPECT_THAT(broken(0), IsEmpty());
  EXPECT_EQ(broken(0.15), Ids{"light-to-duty-change"});
}

TEST(Instrument, ChatterIsOneEdgeButARealBounceIsNot) {
  const auto bounce = [](double ms) {
    return Capture().high(kVdd, 100, 100 + ms).high(kVdd, 100 + 2 * ms).high(kVideo, 300);
  };
  for (const double ms : {0.002, 0.8}) {
    const Report report = bounce(ms).sampled(kMicrosecond).check(kP650);
    EXPECT_TRUE(report.passed());
    EXPECT_EQ(warnings_of(report), Ids{"chatter"});
    EXPECT_EQ(report.rule("off-on").verdict, Verdict::kNotChecked);
  }
  EXPECT_EQ(bounce(10).sampled(kMicrosecond).broken(kP650), Ids{"off-on"});
  // A simulation has no input that could chatter.
  EXPECT_EQ(bounce(0.002).broken(kP650), Ids{"off-on"});
}

TEST(Instrument, ASampleOverRangeMakesNoEdgeAndHoldsNoCeiling) {
  for (const double reading : {HUGE_VAL, 9.9e37}) {
    const Wave blon = [=](double now) { return now == 300 ? reading : rise(1000, 3.3)(now); };
    const Report report = legal_power_on().with(kBlon, blon).check();
    EXPECT_EQ(report.rule("video-to-light").verdict, Verdict::kHeld);
    EXPECT_EQ(report.rule("blon-max-high").verdict, Verdict::kNotChecked);
    EXPECT_EQ(warnings_of(report), Ids{"over-range"});
  }
}

// The first of the runs of `make simulate-trace`.
TEST(Instrument, SimulatedBenchesGetNoWrongVerdictAndMostRulesAreDecided) {
  const simulator::Scores scores = simulator::run_trials(1, 150);
  for (const simulator::Score& score : {scores.oscilloscopes, scores.analysers}) {
    EXPECT_THAT(score.false_alarms, IsEmpty());
    EXPECT_THAT(score.misses, IsEmpty());
    EXPECT_THAT(score.refusals, IsEmpty());
    EXPECT_GT(score.rules_decided, 0.6 * score.rules);
    EXPECT_GT(score.legal_passed, 0.6 * score.legal);
    EXPECT_GT(score.faults_caught, 0.4 * score.faults);
  }
}

}  // namespace
}  // namespace vbyone::trace
