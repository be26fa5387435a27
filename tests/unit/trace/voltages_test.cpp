// SPDX-License-Identifier: GPL-2.0-only
#include <gmock/gmock.h>

#include <cmath>

#include "capture.hpp"
#include "simulator/dice.hpp"

namespace vbyone::trace {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

Ids broken_with(Signal signal, Wave wave, std::string_view model = kP650) {
  return legal_power_on().with(signal, std::move(wave)).check(model).ids(Verdict::kBroken);
}

Wave decay(double at, double volts, double time_constant) {
  return [=](double now) { return volts * std::exp(std::min(at - now, 0.0) / time_constant); };
}

TEST(Voltages, ALegalPowerOnPassesWithItsLevelsAndRisesMeasured) {
  const Report report = legal_power_on().check();
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(warnings_of(report), IsEmpty());
  EXPECT_EQ(measured(report, "vdd-max-voltage"), 12);
  EXPECT_EQ(measured(report, "vbl-min-voltage"), 24);
  EXPECT_EQ(measured(report, "blon-min-high"), 3.3);
  EXPECT_NEAR(measured(report, "vdd-max-rise"), 8, 1);
  EXPECT_NEAR(measured(report, "vbl-min-rise"), 32, 1);
}

TEST(Voltages, EachFaultBreaksItsOwnRule) {
  EXPECT_EQ(broken_with(kVdd, rise(0, 14, 10)), Ids{"vdd-max-voltage"});
  EXPECT_THAT(broken_with(kVdd, rise(0, 10, 10)), Contains("vdd-min-voltage"));
  EXPECT_EQ(broken_with(kVdd, rise(-50, 12, 60)), Ids{"vdd-max-rise"});
  EXPECT_EQ(broken_with(kVbl, rise(50, 26, 40)), Ids{"vbl-max-voltage"});
  EXPECT_EQ(broken_with(kVbl, rise(50, 22, 40)), Ids{"vbl-min-voltage"});
  EXPECT_EQ(broken_with(kBlon, rise(1000, 5)), Ids{"blon-max-high"});
  EXPECT_EQ(broken_with(kBlon, rise(1000, 2.4)), Ids{"blon-min-high"});
  EXPECT_THAT(broken_with(kBlon, rise(1000, 2.4), kS500), IsEmpty());
  EXPECT_EQ(broken_with(kBlon, [](double now) { return now < 1000 ? 1 : 3.3; }),
            Ids{"blon-max-low"});
}

TEST(Voltages, AFastRiseOf24VIsAWarningOnlyWhereTheDatasheetExcusesIt) {
  const Report report = legal_power_on().with(kVbl, rise(50, 24, 4)).check();
  EXPECT_TRUE(report.passed());
  EXPECT_EQ(warnings_of(report), Ids{"conditional"});
  EXPECT_EQ(broken_with(kVbl, rise(50, 24, 4), kS500), Ids{"vbl-min-rise"});
}

TEST(Voltages, ARailIsOffOnceItLeavesItsRange) {
  // It passes 10.8 V at 110.5 ms, and 9.6 V at 122 ms.
  const auto video_until = [](double end) {
    const Wave video = [=](double now) { return now < end ? 3.3 : 0; };
    return Scope{{{kVdd, decay(100, 12, 100)}, {kVideo, video}}}.check().ids(Verdict::kBroken);
  };
  EXPECT_THAT(video_until(105), IsEmpty());
  EXPECT_THAT(video_until(118), Contains("video-off-to-power-off"));
}

TEST(Voltages, ACaptureThatStartsOnADecayShowsAShortOffTime) {
  const Wave vdd = [](double now) {
    return std::max(decay(-200, 7, 400)(now), rise(0, 12, 10)(now));
  };
  EXPECT_EQ(broken_with(kVdd, vdd), (Ids{"off-on", "vdd-residue"}));
}

TEST(Voltages, ResidueOnARailThatStaysOffIsNoSwing) {
  const Scope scope = legal_power_on().with(kBlon, rise(0, 0));
  EXPECT_TRUE(scope.with(kVbl, [](double) { return 1.5; }).check().passed());
  for (const double volts : {3, 6, 11, 18}) {
    EXPECT_TRUE(scope.with(kVbl, decay(-200, volts, 200)).check().passed()) << volts;
  }
}

TEST(Voltages, ANoisyRailJustAboveItsThresholdIsOn) {
  simulator::Dice dice(1);
  const Wave vdd = [&](double now) { return rise(0, 11, 10)(now) + 0.15 * dice.gaussian(); };
  EXPECT_THAT(broken_with(kVdd, vdd), IsEmpty());
}

TEST(Probes, AWrongFactorIsNamedAndItsScaleCuresIt) {
  const Scope legal = legal_power_on();
  for (const auto& channel : legal.channels) {
    for (const double scale : {10.0, 0.1}) {
      const Scope scope =
          legal.with(channel.first, [&](double now) { return channel.second(now) / scale; });
      const std::string cure = fmt::format("{}={}", signal_name(channel.first), scale);
      EXPECT_THAT(error_from(scope.csv()), HasSubstr("--scale " + cure));
      Options options;
      add_scales(options, cure);
      EXPECT_EQ(scope.check(kP650, options).ids(Verdict::kHeld), legal.check().ids(Verdict::kHeld))
          << cure;
    }
  }
}

}  // namespace
}  // namespace vbyone::trace
