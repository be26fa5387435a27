// SPDX-License-Identifier: GPL-2.0-only
// The quick scenarios, the smallest first. tests/seq/proof has the large ones.
#include "unit/seq/expect.hpp"

namespace vbyone::explorer {
namespace {

TEST(Sequencer, KeepsTheRulesOnEveryRoute) {
  for (const Route route : kRoutes) {
    prove({bare_cell(), route, kUse | kBrokenLink});
    prove({scripted_cell(), route, kUse | kWriteProtect | kPendingCalls});
    prove({instant_panel(), route, kUse | kBrokenLink | kBlanking});
  }
}

TEST(Sequencer, KeepsTheRulesOfEveryBacklight) {
  for (const PanelType& type : models()) {
    prove({type, Route::kGate, kLevels | kConverterFault | kForeignLight});
    prove({with_fixed_24v(type), Route::kRestart, kBlanking | kModesets});
  }
}

TEST(Sequencer, KeepsTheRulesWhereCertainFaultsMeet) {
  PanelType slow_to_stop = bare_cell(), unsupervised = bare_cell();
  slow_to_stop.config.delay_ms[VBYONE_VIDEO_STOP_LATENCY] = 700;
  unsupervised.config.delay_ms[VBYONE_LOCK_TIMEOUT] = 0;
  prove({bare_cell(), Route::kRestart, kSleep | kBrokenLink});
  PanelType pins_only = bare_cell();
  pins_only.config.has_late_pins = true;
  prove({pins_only, Route::kRestart, kModesets, bits(SEQ_LATE_PINS_ON)});
  prove({slow_to_stop, Route::kEarly, kModesets});
  prove({unsupervised, Route::kRestart, kFoundOn | kModesets | kBrokenLink});
  prove({unsupervised, Route::kGate, kBrokenLink, 0, Supply::kShared});
  prove({without_lock(bare_cell()), Route::kLate, kModesets | kSleep, bits(SEQ_POWER_ON)});
  prove({bare_cell(), Route::kGate, kDetaching | kBrokenLink, bits(SEQ_BLON_OFF, SEQ_LANES_OFF)});
  prove({model("P650"), Route::kGate, kBlanking | kThermalCap, bits(SEQ_BLON_OFF, SEQ_PWM_SET)});
  prove({instant_panel(), Route::kGate, kLocalDimming | kThermalCap | kBlanking,
         bits(SEQ_BLON_ON, SEQ_LOCAL_DIMMING_ON, SEQ_LOCAL_DIMMING_OFF, SEQ_BACKLIGHT_SUPPLY_ON)});
}

TEST(Sequencer, KeepsTheRulesOnARandomWalkInRealTime) { walk_everywhere(6000); }

TEST(Sequencer, KeepsTheRulesFromAnyStartAndThroughSleep) {
  for (const Route route : kRoutes) {
    prove({bare_cell(), route, kSystem | kUse});
    prove({bare_cell(), route, kFoundOn | kModesets | kSignal | kBadLinks | kForeignLight});
    if (route != Route::kLockOnly) prove({without_lock(bare_cell()), route, kSystem | kUse});
  }
}

TEST(Sequencer, KeepsTheRulesWhileOneCallFails) {
  for (unsigned action = 0; action < SEQ_ACTION_COUNT; ++action) {
    const u32 failing = bits(action) & kFallibleActions;
    for (const Route route : {Route::kGate, Route::kRestart}) {
      if (!failing) break;
      prove({instant_panel(), route, kModesets | kSleep | kWriteProtect | kLocalDimming, failing});
      prove({scripted_cell(), route, kModesets | kWriteProtect, failing});
    }
  }
}

TEST(Sequencer, KeepsTheRulesOnEveryRouteWhileAnyCallsFail) {
  for (const Route route : kRoutes) {
    prove({bare_cell(), route, route < Route::kEarly ? kUse : kStandby, kFallibleActions});
    prove({bare_cell(), route, kBrokenLink, kFallibleActions});
  }
  prove({bare_cell(), Route::kGate, kModesets | kSleep | kDetaching, kFallibleActions});
}

TEST(Sequencer, KeepsTheRulesOfEveryBacklightWhileAnyCallsFail) {
  for (const PanelType& type : models()) prove({type, Route::kGate, kBlanking, kFallibleActions});
  prove({model("S485"), Route::kGate, kThermalCap, kFallibleActions});
}

TEST(Sequencer, KeepsTheRulesOfEveryModelsPower) {
  for (const PanelType& type : models()) {
    prove({type, Route::kGate, kModesets | kBrokenLink});
    prove({type, Route::kRestart, kFoundOn | kSleep});
  }
}

TEST(Sequencer, KeepsTheRulesWithASlowWorker) {
  for (const Route route : kRoutes) prove({bare_cell(), route, kUse | kBrokenLink | kSlowWorker});
  prove({model("P650"), Route::kGate, kBlanking | kLocalDimming | kSlowWorker});
}

TEST(Sequencer, CyclesASharedSupplyAtTheFirstTry) {
  prove({bare_cell(), Route::kGate, kBrokenLink, 0, Supply::kAlwaysOn});
  prove({bare_cell(), Route::kNone, kBrokenLink | kModesets, 0, Supply::kShared});
  prove({bare_cell(), Route::kGate, kBrokenLink | kStandby, 0, Supply::kShared});
  prove({bare_cell(), Route::kRestart, kBrokenLink, 0, Supply::kShared});
}

// The other tests show that no scenario breaks a rule that the page does not list.
TEST(Limits, ListsOnlyRulesThatCanBeBroken) {
  Breaches found;
  for (const Scenario& scenario : {
           Scenario{bare_cell(), Route::kEarly, kModesets},
           Scenario{bare_cell(), Route::kLate, kModesets, bits(SEQ_POWER_ON)},
           Scenario{bare_cell(), Route::kRestart, kFoundOn | kModesets | kBrokenLink},
           Scenario{bare_cell(), Route::kGate, kModesets, bits(SEQ_BLON_OFF)},
       }) {
    Result result = explore(scenario);
    expect_safe(scenario, result);
    found.merge(result.breaches);
  }
  EXPECT_EQ(named(found), read_documented_breaches());
}

}  // namespace
}  // namespace vbyone::explorer
