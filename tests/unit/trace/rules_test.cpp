// SPDX-License-Identifier: GPL-2.0-only
// Each rule, just held and just broken. The figures are typed again here on purpose.
#include <gmock/gmock.h>

#include <random>

#include "capture.hpp"

namespace vbyone::trace {
namespace {

using testing::Contains;
using testing::IsEmpty;

constexpr double kNanosecond = 1e-6;

// A capture in which the rule's quantity has this value.
Capture capture_with(std::string_view id, double x) {
  Capture c;
  if (id == "off-on") return c.high(kVdd, 10, 20).high(kVdd, 20 + x);
  if (id == "backlight-supply-off-on") return c.high(kVbl, 10, 50).high(kVbl, 50 + x);
  if (id == "backlight-supply-on") return c.high(kVbl, 10, 10 + x);
  if (id == "power-to-video") return c.high(kVdd, 10).high(kVideo, 10 + x);
  if (id == "power-to-i2c") return c.high(kVdd, 10).high(kScl, 0).low(kScl, 10 + x, 11 + x);
  if (id == "backlight-power-to-pwm") return c.high(kVbl, 10).pwm(10 + x, 500, 160, 50);
  if (id == "pwm-to-light") return c.pwm(10, 500, 160, 50).high(kBlon, 10 + x);
  if (id == "video-to-light") return c.high(kVideo, 10).high(kBlon, 10 + x);
  if (id == "local-dimming") {
    return c.high(kVdd, 10).high(kVbl, 20).high(kLd, 30).high(kBlon, 20 + x);
  }
  if (id == "light-to-duty-change") {
    return c.high(kPwm, 10, 400 + x).high(kBlon, 400).pwm(403 + x, 900, 160, 50);
  }
  if (id == "backlight-off") return c.high(kVbl, 0, 500 + x).high(kBlon, 0, 500);
  if (id == "dark-to-video-off") return c.high(kVideo, 0, 500 + x).high(kBlon, 0, 500);
  if (id == "video-off-to-power-off") return c.high(kVdd, 0, 500 + x).high(kVideo, 0, 500);
  if (id == "i2c-to-power-off") return c.high(kVdd, 0, 11 + x).high(kScl, 0).low(kScl, 10, 11);
  if (id == "lock-loss-to-dark") return c.high(kLockn, 10).high(kBlon, 0, 10 + x);
  if (id == "i2c-clock-low") return c.high(kScl, 0).low(kScl, 10, 10 + x / 1000);
  if (id.ends_with("frequency")) return c.pwm(0, 100, x, 50);
  if (id.ends_with("duty")) return c.pwm(0, 100, 160, x);
  c.high(kScl, 0);
  for (int n = 1; n < 20; ++n) c.low(kScl, 1000 * n / x, 1000 * (n + 0.5) / x);
  return c;
}

struct Figure {
  std::string_view id;
  // P650QVF03.0, T850QVN03.4, S850DJJ-T03, S500DJ2-KS5, S485AJ1-A01
  std::array<double, 5> limits;
  double step_over;
};

constexpr std::array kModels = {kP650, kT850, kS850, kS500, kS485};
constexpr double kNone = -1;
constexpr Figure kFigures[] = {
    {"off-on", {1000, 1000, 1000, 1000, 1000}, -kNanosecond},
    {"backlight-supply-off-on", {1200, kNone, 1000, 1000, 1000}, -kNanosecond},
    {"backlight-supply-on", {20, kNone, 20, 20, 20}, -kNanosecond},
    {"power-to-video", {70, 70, 20, 20, 20}, -kNanosecond},
    {"power-to-i2c", {kNone, 670, kNone, 670, kNone}, -kNanosecond},
    {"backlight-power-to-pwm", {270, kNone, 120, 120, 120}, -kNanosecond},
    {"pwm-to-light", {200, kNone, 300, 300, 300}, -kNanosecond},
    {"video-to-light", {800, 640, 500, 500, 500}, -kNanosecond},
    {"local-dimming", {1200, kNone, kNone, kNone, kNone}, -kNanosecond},
    {"light-to-duty-change", {kNone, kNone, 300, 300, 300}, -kNanosecond},
    {"pwm-min-frequency", {200, kNone, 150, 150, 150}, -0.001},
    {"pwm-max-frequency", {20000, kNone, 170, 170, 170}, 0.5},
    {"pwm-min-duty", {5, kNone, 5, 5, 5}, -0.001},
    {"pwm-max-partial-duty", {kNone, kNone, 97, 97, kNone}, 0.001},
    {"i2c-clock", {kNone, 350000, kNone, kNone, kNone}, 100},
    {"i2c-clock-low", {kNone, 1.85, kNone, kNone, kNone}, -0.001},
    {"lock-loss-to-dark", {1000, 1000, 1000, 1000, 1000}, kNanosecond},
    {"backlight-off", {0, kNone, 300, 300, 300}, -kNanosecond},
    {"dark-to-video-off", {0, 0, 200, 200, 200}, -kNanosecond},
    {"video-off-to-power-off", {0, 0, 10, 10, 10}, -kNanosecond},
    {"i2c-to-power-off", {kNone, 150, kNone, 150, kNone}, -kNanosecond},
};

TEST(Rules, EachLimitHoldsExactlyAndBreaksJustPastIt) {
  for (const Figure& figure : kFigures) {
    for (std::size_t i = 0; i < kModels.size(); ++i) {
      SCOPED_TRACE(std::string(figure.id) + " on " + std::string(kModels[i]));
      const double limit = figure.limits[i];
      if (limit == kNone) {
        EXPECT_THROW(legal_innolux_cycles().check(kModels[i]).rule(figure.id), std::out_of_range);
        continue;
      }
      const Report held = capture_with(figure.id, limit).check(kModels[i]);
      EXPECT_EQ(held.rule(figure.id).verdict, Verdict::kHeld);
      EXPECT_EQ(held.rule(figure.id).limit.value, limit);
      EXPECT_NEAR(measured(held, figure.id), limit, limit * 1e-4);
      EXPECT_THAT(capture_with(figure.id, limit + figure.step_over).broken(kModels[i]),
                  Contains(figure.id));
    }
  }
}

TEST(Rules, EachOrderHoldsWithEdgesTogetherAndBreaksANanosecondOut) {
  struct Order {
    std::string_view id, model;
    Signal outer, inner;
  };
  for (const Order& order :
       {Order{"video-without-power", kS485, kVdd, kVideo},
        Order{"wp-without-power", kT850, kVdd, kWp}, Order{"ld-without-power", kP650, kVdd, kLd},
        Order{"ld-without-power", kS850, kVdd, kLd},
        Order{"light-without-video", kT850, kVideo, kBlon},
        Order{"pwm-without-24v", kP650, kVbl, kPwm},
        Order{"light-without-24v", kS500, kVbl, kBlon}}) {
    SCOPED_TRACE(order.id);
    const auto verdict = [&](double early, double late) {
      Capture capture;
      capture.high(order.outer, 100, 900).high(order.inner, 100 - early, 900 + late);
      return capture.check(order.model).rule(order.id).verdict;
    };
    EXPECT_EQ(verdict(0, 0), Verdict::kHeld);
    EXPECT_EQ(verdict(kNanosecond, 0), Verdict::kBroken);
    EXPECT_EQ(verdict(0, kNanosecond), Verdict::kBroken);
  }
}

TEST(Rules, EdgesInTheWrongOrderGiveANegativeInterval) {
  const Report report = Capture().high(kVdd, 100, 900).high(kVideo, 60, 925).check(kT850);
  EXPECT_EQ(measured(report, "power-to-video"), -40);
  EXPECT_EQ(measured(report, "video-off-to-power-off"), -25);
  EXPECT_EQ(measured(report, "video-without-power"), 40);
  EXPECT_EQ(report.rule("video-without-power").times_broken, 2);
}

TEST(Rules, AStateThatLastsToTheEndIsBroken) {
  EXPECT_EQ(Capture().high(kVdd, 0, 50).high(kVideo, 0).broken(kT850), Ids{"video-without-power"});
  EXPECT_EQ(Capture().high(kBlon, 0).high(kLockn, 5).end(1006).broken(kT850),
            Ids{"lock-loss-to-dark"});
}

TEST(Rules, ACaptureMayEndOnAPwmEdge) {
  const Report report = Capture().high(kVdd, 0, 50).high(kVideo, 0).high(kPwm, 80).check(kS500);
  EXPECT_EQ(measured(report, "video-without-power"), 30);
}

TEST(Rules, TwoLegalCyclesDecideEveryRuleThatTheyTouch) {
  const Report report = legal_innolux_cycles().check(kS485);
  EXPECT_THAT(report.ids(Verdict::kBroken), IsEmpty());
  for (const RuleResult& result : report.rules) {
    const bool is_touched = result.id != "lock-loss-to-dark" && result.gap != Gap::kVoltages;
    EXPECT_EQ(result.verdict == Verdict::kHeld, is_touched) << result.id;
  }
  EXPECT_EQ(report.rule("video-to-light").times_measured, 2);
  EXPECT_EQ(measured(report, "video-to-light"), 510);
  EXPECT_EQ(measured(report, "pwm-min-frequency"), 160);
  EXPECT_DOUBLE_EQ(measured(report, "pwm-min-duty"), 40);
}

TEST(Rules, AnIntervalWhoseFirstEdgeWasNotRecordedIsNotJudged) {
  Capture lit_at_start;
  lit_at_start.high(kVdd, 0).high(kVideo, 0).high(kVbl, 0).high(kBlon, 0);
  const Report report = lit_at_start.pwm(3, 53, 160, 20).pwm(53, 90, 160, 70).check(kS500);
  EXPECT_FALSE(report.broken());
  EXPECT_EQ(report.rule("power-to-video").reason, "did not occur");
  EXPECT_EQ(report.rule("backlight-power-to-pwm").verdict, Verdict::kNotChecked);

  Capture unknown;
  unknown.set(kVdd, 0, 'x').high(kVdd, 10).high(kVideo, 11);
  EXPECT_EQ(unknown.check(kS500).rule("power-to-video").verdict, Verdict::kNotChecked);
}

TEST(Rules, MissingChannelsAreNamedAndFlatLinesDecideNothing) {
  const Report report = capture_with("off-on", 2000).check(kT850);
  EXPECT_EQ(report.ids(Verdict::kHeld), Ids{"off-on"});
  EXPECT_EQ(report.rule("video-to-light").reason, "needs blon, video or lockn");
  EXPECT_THAT(
      Capture().set(kVdd, 0, '0').set(kVideo, 0, '0').end(500).check(kT850).ids(Verdict::kHeld),
      IsEmpty());
}

TEST(Rules, SomeOfARulesChannelsCanBreakItButNotHoldIt) {
  EXPECT_EQ(Capture().high(kVdd, 10).high(kBlon, 20).broken(kT850),
            (Ids{"video-to-light", "power-to-light"}));
  EXPECT_EQ(Capture().high(kVdd, 10).high(kBlon, 2000).check(kT850).ids(Verdict::kHeld),
            Ids{"power-to-light"});
}

TEST(Rules, LimitsCanBeReplacedOrAdded) {
  const Capture capture = capture_with("power-to-video", 25);
  const Report report = capture.check(kS500, {.limits = {{"power-to-video", 30}}});
  EXPECT_EQ(report.ids(Verdict::kBroken), Ids{"power-to-video"});
  EXPECT_EQ(report.rule("power-to-video").limit.source, Source::kUser);
  EXPECT_EQ(capture.check(kS500).rule("power-to-video").limit.source, Source::kAssumed);

  EXPECT_THAT(capture.broken(kS500, {.limits = {{"power-without-video", 25}}}), IsEmpty());
  EXPECT_EQ(capture.broken(kS500, {.limits = {{"power-without-video", 24.999}}}),
            Ids{"power-without-video"});
  EXPECT_THAT(capture.broken("generic"), IsEmpty());
  EXPECT_EQ(capture.broken("generic", {.limits = {{"power-to-video", 26}}}), Ids{"power-to-video"});

  EXPECT_THROW(capture.check(kS500, {.limits = {{"t3", 1}}}), UsageError);
  EXPECT_THROW(capture.check(kS500, {.limits = {{"off-on", -1}}}), UsageError);
  EXPECT_THROW(capture.check(kS500, {.limits = {{"light-without-pwm", 5}}}), UsageError);
}

TEST(Rules, ModelsMatchInAnySpelling) {
  for (const char* model : {"s500dj2-ks5", "S500DJ2 KS5", "innolux,s500dj2-ks5"}) {
    EXPECT_EQ(datasheet::find_datasheet(model).model, kS500);
  }
  EXPECT_EQ(datasheet::find_datasheet("panel-vbyone").model, "generic");
  EXPECT_THROW(datasheet::find_datasheet("S500"), UsageError);
}

Capture with_video() { return Capture().high(kVdd, 0).high(kVideo, 10).high(kLockn, 0); }

TEST(Lock, ValidVideoStartsAtLock) {
  const auto lit_at = [](double at) { return with_video().set(kLockn, 100, '0').high(kBlon, at); };
  EXPECT_THAT(lit_at(740).broken(kT850), IsEmpty());
  EXPECT_EQ(lit_at(739).broken(kT850), Ids{"video-to-light"});
  EXPECT_EQ(lit_at(99).broken(kT850), (Ids{"video-to-light", "light-without-video"}));
}

TEST(Lock, ALossRestartsTheWaitForLight) {
  const auto relit_at = [](double at) {
    return with_video()
        .low(kLockn, 20, 900)
        .high(kBlon, 700, 950)
        .set(kLockn, 1000, '0')
        .high(kBlon, at);
  };
  EXPECT_THAT(relit_at(1640).broken(kT850), IsEmpty());
  EXPECT_EQ(measured(relit_at(1640).check(kT850), "lock-loss-to-dark"), 50);
  EXPECT_EQ(relit_at(1639).broken(kT850), Ids{"video-to-light"});
}

TEST(Lock, AGlitchUnderTheLightIsNoBreach) {
  Capture capture = with_video().low(kLockn, 20, 900).set(kLockn, 901, '0').high(kBlon, 700);
  EXPECT_THAT(capture.end(3000).broken(kT850), IsEmpty());
}

TEST(I2c, ATransferNeedsPowerFromStartToEnd) {
  const auto transfer = [](double from, double to) {
    return Capture().high(kVdd, 100, 2000).high(kScl, 0).low(kScl, from, to).end(2500);
  };
  EXPECT_EQ(transfer(1000, 1001).check(kS500).rule("i2c-without-power").verdict, Verdict::kHeld);
  EXPECT_EQ(transfer(50, 51).broken(kS500), Ids{"i2c-without-power"});
  EXPECT_EQ(transfer(1999.5, 2000 + kNanosecond).broken(kT850), Ids{"i2c-without-power"});
  EXPECT_EQ(transfer(1999.5, 2000).broken(kT850), Ids{"i2c-to-power-off"});
}

TEST(I2c, PullUpsOnThePanelsSupplyMakeNoTransfer) {
  Capture capture;
  capture.high(kVdd, 100, 2000).high(kScl, 101, 2001).high(kVdd, 3000).high(kScl, 3001);
  EXPECT_THAT(capture.broken(kT850), IsEmpty());
}

TEST(I2c, WpCountsAsUseOfTheBus) {
  EXPECT_THAT(Capture().high(kVdd, 10).high(kWp, 680).broken(kT850), IsEmpty());
  EXPECT_EQ(Capture().high(kVdd, 10).high(kWp, 679.999).broken(kT850), Ids{"power-to-i2c"});
}

TEST(Converter, LocalDimmingWaitsForTheLaterSupplyAndOnlyWhenOn) {
  const auto lit = [](char ld) {
    return Capture().high(kVbl, 10).high(kVdd, 500).set(kLd, 510, ld).high(kBlon, 1600);
  };
  EXPECT_EQ(lit('1').broken(kP650), Ids{"local-dimming"});
  EXPECT_THAT(lit('0').broken(kP650), IsEmpty());
}

TEST(Converter, BlonStaysLowForToffBeforeItRisesAgain) {
  const auto relit_at = [](double at) {
    return Capture().pwm(10, 1200, 160, 50).high(kBlon, 310, 350).high(kBlon, at).broken(kS850);
  };
  EXPECT_THAT(relit_at(650), IsEmpty());
  EXPECT_EQ(relit_at(649.999), Ids{"backlight-off"});
}

TEST(Converter, ToffIsHeldOnlyIf24VWasCapturedToo) {
  Capture capture = Capture().high(kBlon, 310, 350).high(kBlon, 900);
  EXPECT_EQ(capture.check(kS850).rule("backlight-off").reason, "needs vbl");
  EXPECT_EQ(capture.high(kVbl, 0).check(kS850).rule("backlight-off").verdict, Verdict::kHeld);
}

TEST(Chains, TwoWaitsBoundTheirEndsThoughTheEdgeBetweenWasNotCaptured) {
  const auto lit_after = [](Signal supply, double wait) {
    return Capture().high(supply, 100).high(kBlon, 100 + wait).broken(kP650);
  };
  EXPECT_THAT(lit_after(kVdd, 870), IsEmpty());
  EXPECT_EQ(lit_after(kVdd, 869), Ids{"power-to-light"});
  EXPECT_THAT(lit_after(kVbl, 470), IsEmpty());
  EXPECT_EQ(lit_after(kVbl, 469), Ids{"backlight-power-to-light"});
  EXPECT_THAT(Capture().high(kBlon, 0, 100).high(kVdd, 0, 310).broken(kS500), IsEmpty());
  EXPECT_EQ(Capture().high(kBlon, 0, 100).high(kVdd, 0, 309).broken(kS500),
            Ids{"dark-to-power-off"});
}

TEST(Chains, ALockCanBreakPowerToVideoButNeverHoldIt) {
  const auto locked_at = [](double at) {
    return Capture()
        .high(kVdd, 100)
        .high(kLockn, 0, at)
        .check(kP650)
        .rule("power-to-video")
        .verdict;
  };
  EXPECT_EQ(locked_at(169), Verdict::kBroken);
  EXPECT_EQ(locked_at(500), Verdict::kNotChecked);
}

TEST(Converter, ANewDutyRestartsTonOnInnoluxOnly) {
  for (const auto& [before, after] : {std::pair{20, 60}, {60, 20}, {100, 30}, {30, 100}}) {
    SCOPED_TRACE(std::to_string(before) + " to " + std::to_string(after));
    Capture capture;
    capture.pwm(10, 210, 160, before).pwm(210, 1000, 160, after);
    const auto lit_at = [&](double at) { return Capture(capture).high(kBlon, at, 1000); };
    EXPECT_THAT(lit_at(510).broken(kS500), IsEmpty());
    EXPECT_EQ(lit_at(509.999).broken(kS500), Ids{"pwm-to-light"});
  }
  Capture auo;
  auo.pwm(10, 200, 200, 20).pwm(200, 230, 200, 60).pwm(230, 400, 200, 90).high(kBlon, 210);
  EXPECT_THAT(auo.broken(kP650), IsEmpty());
}

TEST(Converter, AnyChangeOfDutyWithinTon1IsBroken) {
  for (const auto& [before, after] : {std::pair{20.0, 20.2}, {60, 20}, {100, 30}, {30, 100}}) {
    SCOPED_TRACE(std::to_string(before) + " to " + std::to_string(after));
    const auto changed_at = [from = before, to = after](double at) {
      return Capture().pwm(10, at, 160, from).pwm(at, 1000, 160, to).high(kBlon, 310, 1000);
    };
    EXPECT_THAT(changed_at(610).broken(kS500), IsEmpty());
    EXPECT_EQ(changed_at(603.75).broken(kS500), Ids{"light-to-duty-change"});
    EXPECT_EQ(changed_at(310).broken(kS500), Ids{"light-to-duty-change"});
  }
}

TEST(Converter, ARestartedPwmWaitsAgain) {
  const auto lit_at = [](double at) {
    return Capture().pwm(10, 300, 200, 50).pwm(320, 900, 200, 50).high(kBlon, at).broken(kP650);
  };
  EXPECT_THAT(lit_at(520), IsEmpty());
  EXPECT_EQ(lit_at(519.999), Ids{"pwm-to-light"});
}

TEST(Converter, BlonNeedsARunningPwm) {
  const Report early = Capture().high(kBlon, 100).pwm(130, 500, 200, 50).check(kP650);
  EXPECT_EQ(early.ids(Verdict::kBroken), (Ids{"pwm-to-light", "light-without-pwm"}));
  EXPECT_EQ(measured(early, "pwm-to-light"), -30);

  // The last edge is at 1006.875 ms, and the longest legal period is 6.667 ms.
  const auto dark_at = [](double at) {
    return Capture().pwm(10, 1010, 160, 50).high(kBlon, 310, at);
  };
  EXPECT_EQ(dark_at(1013.5).check(kS500).rule("light-without-pwm").verdict, Verdict::kHeld);
  EXPECT_EQ(dark_at(1013.6).broken(kS500), Ids{"light-without-pwm"});
  // AUO allows a duty of 0.
  EXPECT_THAT(Capture().pwm(10, 500, 200, 50).high(kBlon, 310, 2000).broken(kP650), IsEmpty());
}

TEST(Converter, AFloatingPwmOrBlonCountsAsHigh) {
  EXPECT_EQ(Capture().set(kVbl, 0, '0').set(kPwm, 5, 'z').set(kBlon, 400, 'z').broken(kS500),
            (Ids{"pwm-without-24v", "light-without-24v"}));
}

TEST(Converter, PulsesWithoutSupplyAreOneBreach) {
  const Report report = Capture().high(kVbl, 0, 100).pwm(0, 300, 160, 50).check(kS500);
  EXPECT_EQ(report.rule("pwm-without-24v").times_broken, 1);
  EXPECT_NEAR(measured(report, "pwm-without-24v"), 200, 6.25);
}

TEST(Waveform, AWrongFrequencyIsNamedAsSuch) {
  for (const double hertz : {25, 100, 149}) {
    Capture capture;
    capture.pwm(10, 1500, hertz, 20).high(kBlon, 310);
    EXPECT_EQ(capture.broken(kS500), Ids{"pwm-min-frequency"}) << hertz;
    EXPECT_EQ(capture.broken(kP650), Ids{"pwm-min-frequency"}) << hertz;
    EXPECT_NEAR(measured(capture.check(kS500), "pwm-min-frequency"), hertz, 1e-6);
  }
}

TEST(Waveform, OnePeriodAtAForbiddenDutyIsCaught) {
  Capture capture;
  capture.pwm(0, 100, 160, 50).pwm(100, 106.25, 160, 99.9).pwm(106.25, 200, 160, 50);
  EXPECT_EQ(capture.broken(kS850), Ids{"pwm-max-partial-duty"});
  EXPECT_THAT(capture.broken(kS485), IsEmpty());
}

// Legal duties, with the period restarted just before or just after one ends.
TEST(Waveform, ARestartedPeriodIsNoDutyOfItsOwn) {
  for (const double offset : {-0.05, -0.001, 0.001, 0.03}) {
    const double restart = 10 + 120 * 6.25 + offset;
    for (const double next : {96.99, 97.5}) {
      Capture capture;
      capture.pwm(10, restart, 160, 96.99).pwm(restart, 1000, 160, next).high(kBlon, 320).end(1000);
      EXPECT_EQ(capture.check(kS850).rule("pwm-max-partial-duty").verdict,
                next > 97 ? Verdict::kBroken : Verdict::kHeld)
          << offset;
    }
  }
}

TEST(Waveform, OneIllegalPeriodBreaksTheRuleEvenIfItsLengthJitters) {
  for (const auto& [duty, rule] :
       {std::pair{98.0, "pwm-max-partial-duty"}, std::pair{4.9, "pwm-min-duty"}}) {
    for (const double jitter : {-0.02, 0.0, 0.02}) {
      const double start = 10 + 120 * 6.25;
      const double end = start + 6.25 + jitter;
      Capture capture;
      capture.pwm(10, start, 160, 50).pwm(start, end, 1000 / (end - start), duty);
      capture.pwm(end, 1000, 160, 50).high(kBlon, 320).end(1000);
      EXPECT_EQ(capture.check(kS850).rule(rule).verdict, Verdict::kBroken) << rule << jitter;
    }
  }
}

TEST(Waveform, ASteadyHighIsFullDuty) {
  const Report report = Capture().high(kPwm, 10).high(kBlon, 310).end(700).check(kS850);
  EXPECT_EQ(measured(report, "pwm-min-duty"), 100);
  EXPECT_EQ(report.rule("pwm-max-partial-duty").verdict, Verdict::kHeld);
  EXPECT_EQ(report.rule("pwm-min-frequency").verdict, Verdict::kNotChecked);
}

// A driver's legal habits in random order: new duties, spells at 100%, abandoned run-ups, and BLON
// falling at any time.
Capture random_legal_backlight(unsigned seed) {
  constexpr double kPeriod = 6.25;
  std::mt19937 random(seed);
  const auto up_to = [&](unsigned most) { return static_cast<int>(random() % (most + 1)); };
  Capture capture;
  double now = 130;
  double duty = 50;
  const auto run = [&](double length) {
    capture.pwm(now, now + length, 160, duty);
    now += length;
  };
  const auto wander = [&] {
    for (int changes = up_to(20); changes > 0; --changes) {
      duty = up_to(1) == 0 ? 100 : 5 + up_to(920) / 10.0;
      run(kPeriod * (1 + up_to(up_to(1) == 0 ? 1 : 20)));
    }
  };
  capture.high(kVbl, 10);
  for (int round = 0; round < 6; ++round) {
    wander();
    if (up_to(3) > 0) {
      run(300);
      const double lit = now;
      if (up_to(2) > 0) {
        run(300);
        wander();
      }
      run(0.001 * (2 + up_to(250'000)));
      capture.high(kBlon, lit, now - 0.001);
    } else {
      run(0.001 * up_to(50'000));
    }
    now += 0.001 * (1 + up_to(up_to(1) == 0 ? 10'000 : 400'000));
  }
  return capture.set(kBlon, 0, '0');
}

TEST(Waveform, LegalHabitsNeverBreakARule) {
  for (unsigned seed = 1; seed <= 150; ++seed) {
    const Report report = random_legal_backlight(seed).check(kS850);
    ASSERT_FALSE(report.broken()) << "seed " << seed << "\n" << to_text(report);
  }
}

TEST(Waveform, NorDoTheyOnceAnAnalyserHasSampledThem) {
  for (const Time period : {41, 1'000, 33'333, 100'000}) {
    for (unsigned seed = 1; seed <= 40; ++seed) {
      const Capture seen = random_legal_backlight(seed).sampled(period);
      const Report report = seen.check(kS850, {.sample_rate_hz = 1 / to_seconds(period)});
      EXPECT_FALSE(report.broken()) << period << " ns, seed " << seed << "\n" << to_text(report);
    }
  }
}

}  // namespace
}  // namespace vbyone::trace
