// SPDX-License-Identifier: GPL-2.0-only
// What no datasheet sets and the explorer leaves out: the lengths of some timers, and the guesses.
#include "unit/seq/bench.hpp"

namespace vbyone::explorer {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr unsigned kHalfOn = 1, kSplash = 2;

TEST(FirstLight, ComesAtTheDatasheetsFloor) {
  for (const PanelType& type : models()) {
    for (const Route route : {Route::kGate, Route::kRestart, Route::kSignalPin}) {
      Bench bench({type, route});
      bench.run(5000);
      const auto& limits = type.sheet.limits;
      const double floor = limits[datasheet::kPowerToVideo].value_or(datasheet::Limit{}).value +
                           limits[datasheet::kVideoToLight].value_or(datasheet::Limit{}).value;
      const double power_at = type.config.delay_ms[VBYONE_OFF_ON];
      EXPECT_THAT(bench.times(kPowerOn), ElementsAre(power_at)) << type.name;
      EXPECT_THAT(bench.times(kLightOn), ElementsAre(power_at + floor)) << type.name;
    }
  }
}

TEST(FirstLight, TakesANewDutyForAsLongAsThatDoesNotPutItOff) {
  // The lock comes at 1220 ms and the light at 1720, which leaves 300 ms and a period before it.
  for (const auto& [written_at, set_at] : {std::pair{1412, 1412}, {1413, 2020}}) {
    Bench bench({model("S485")});
    bench.run(written_at);
    bench.make(Move::kSetLevel, kDimLevel);
    bench.run(2000);
    EXPECT_THAT(bench.times(kLightOn), ElementsAre(1720));
    EXPECT_THAT(bench.times("set the PWM"), ElementsAre(1340, set_at));
  }
}

TEST(FirstLight, DoesNotWaitOutAStartLatencyOnceThereIsLock) {
  Bench bench({bare_cell(), Route::kLate});
  bench.run(1300);
  bench.make(Move::kLanesFollow);
  bench.run(5000);
  EXPECT_THAT(bench.times(kLightOn), ElementsAre(1300 + 500));
}

TEST(BriefDark, Keeps24VForItsOffTime) {
  Lit bench({model("S485")});
  bench.make(Move::kSetLevel, 0);
  bench.run(600);
  bench.make(Move::kToggleCap);
  bench.run(5000);
  EXPECT_THAT(bench.times("switch backlight-supply off"), ElementsAre(1000));
}

TEST(Retries, ComeTwiceAsLateEachTimeUpTo41Seconds) {
  Lit bench({bare_cell()});
  bench.failing = bits(SEQ_LANES_OFF);
  bench.make(Move::kToggleStandby);
  bench.run(200);
  bench.mark();
  bench.run(170'000);
  EXPECT_THAT(bench.times(": fails"), ElementsAre(10, 30, 70, 150, 310, 630, 1270, 2550, 5110,
                                                  10230, 20470, 40950, 81910, 122870, 163830));
}

TEST(Retries, OfTwoCallsComeTogetherAndStartAfreshAtTheSecondsFailure) {
  Lit bench({model("S485")});
  bench.failing = bits(SEQ_PWM_OFF, SEQ_LANES_OFF);
  bench.make(Move::kToggleStandby);
  bench.run(300);
  EXPECT_THAT(bench.times("stop the PWM: fails"), ElementsAre(0, 10, 30, 70, 150, 210, 230, 270));
  EXPECT_THAT(bench.times("the lanes off: fails"), ElementsAre(200, 210, 230, 270));
}

TEST(Retries, StartAfreshForWhoeverWaits) {
  for (const Move::Kind call :
       {Move::kVideoOff, Move::kSuspend, Move::kToggleStandby, Move::kDetach}) {
    Lit bench({model("S485")});
    bench.failing = bits(SEQ_BLON_OFF);
    bench.make(Move::kSetLevel, 0);
    bench.run(100'000);
    bench.mark();
    bench.make(call);
    bench.run(20);
    EXPECT_THAT(bench.times("the backlight off: fails"), ElementsAre(0, 10)) << int{call};
  }
}

TEST(Retries, KeepAModesetWaitingForThree) {
  Lit bench({bare_cell(), Route::kRestart});
  bench.failing = bits(SEQ_BLON_OFF);
  bench.make(Move::kVideoOff);
  bench.run(100);
  EXPECT_THAT(bench.times("vbyone_video_off() returns"), ElementsAre(10 + 20));
}

TEST(Recovery, BacksOffUpToFiveMinutesAndStartsAfreshAfterAMinute) {
  Lit bench({bare_cell()});
  bench.make(Move::kToggleLink);
  bench.run(1'200'000);
  // The first gap is a power cycle and the timeout, which are longer than 2 s.
  EXPECT_THAT(bench.times(kTry), ElementsAre(2000, 5230, 9230, 17230, 33230, 65230, 129230, 257230,
                                             513230, 813230, 1113230));

  for (const auto& [quiet_ms, tries] : {std::pair{60'000, 1}, {60'001, 3}}) {
    bench.make(Move::kToggleLink);
    bench.run((bench.panel().seq.backoff.until - bench.panel().seq.now) / kMs / 2);
    bench.make(Move::kComeBack);
    bench.run((bench.panel().seq.backoff.until - bench.panel().seq.now) / kMs + quiet_ms);
    bench.mark();
    bench.make(Move::kToggleLink);
    bench.run(10'000);
    EXPECT_EQ(bench.times(kTry).size(), tries) << quiet_ms;
  }
}

TEST(LockTimeout, IsNotRestartedByALockThatIsTooBriefForLight) {
  Lit bench({bare_cell()});
  for (int edge = 0; edge < 5; ++edge) {
    bench.make(Move::kToggleLink);
    bench.run(300);
  }
  bench.run(1000);
  EXPECT_THAT(bench.times(kTry), ElementsAre(2000));
}

TEST(LockTimeout, StartsAtAGlitchOfASteadyLock) {
  Lit bench({bare_cell()});
  for (int glitch = 0; glitch < 2; ++glitch) {
    bench.make(Move::kGlitch);
    bench.run(100);
  }
  bench.make(Move::kToggleLink);
  bench.run(3000);
  EXPECT_THAT(bench.times(kTry), ElementsAre(2000));
}

TEST(LockTimeout, StartsAfterTheStartLatency) {
  Bench bench({bare_cell(), Route::kLate});
  bench.make(Move::kToggleLink);
  bench.run(7000);
  EXPECT_THAT(bench.times(kTry), ElementsAre(1220 + 3000 + 2000));
}

TEST(HalfOnPanel, GoesOffOnceTheLockHasStayedAwayForTheLatencyAndTheTimeout) {
  Bench bench({bare_cell(), Route::kLate, kFoundOn | kModesets}, {kHalfOn, true});
  bench.run(10'000);
  bench.mark();
  bench.make(Move::kFoundVideoEnds);
  bench.run(1000);
  bench.make(Move::kToggleStandby);
  bench.run(10'000);
  EXPECT_THAT(bench.times(kPowerOff), ElementsAre(3000 + 2000 + 700 + 10));
}

TEST(HalfOnPanel, IsCycledAtTheFirstModesetUnlessItsVideoMayRun) {
  struct Case {
    PanelType type;
    Route route;
    std::deque<unsigned> found;  // half on, with video, kept at an unbind
    Move::Kind call;
    bool is_cycled;
  };
  const PanelType cell = bare_cell(), blind = without_lock(cell);
  int row = 0;
  for (const Case& c : {
           Case{cell, Route::kRestart, {kHalfOn, false}, Move::kPowerOn, true},
           Case{cell, Route::kRestart, {kHalfOn, true}, Move::kPowerOn, false},
           Case{cell, Route::kLate, {kHalfOn, false}, Move::kPowerOn, false},
           Case{cell, Route::kEarly, {kHalfOn, false}, Move::kPowerOn, false},
           Case{blind, Route::kRestart, {kHalfOn, true, false}, Move::kPowerOn, true},
           Case{blind, Route::kRestart, {kHalfOn, true, true}, Move::kPowerOn, false},
           Case{blind, Route::kRestart, {kHalfOn, true, false}, Move::kKeepPower, false},
       }) {
    Bench bench({c.type, c.route, kFoundOn | kModesets}, c.found);
    bench.run(100);
    bench.make(c.call);
    bench.run(10'000);
    EXPECT_EQ(bench.times(kPowerOff).size(), c.is_cycled) << "row " << row;
    ++row;
  }
}

TEST(Splash, StaysLit) {
  std::vector<PanelType> types = models();
  types.push_back(without_lock(model("S485")));
  for (const PanelType& type : types) {
    for (const Route route : {Route::kGate, Route::kSignalPin, Route::kRestart, Route::kLate}) {
      Bench bench({type, route, kFoundOn}, {kSplash});
      bench.run(10'000);
      EXPECT_EQ(bench.panel().wires.blon, Pin::kHigh);
      EXPECT_THAT(bench.times("switch the backlight off"), IsEmpty()) << type.name;
    }
  }
}

}  // namespace
}  // namespace vbyone::explorer
