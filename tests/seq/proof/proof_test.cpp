// SPDX-License-Identifier: GPL-2.0-only
// The scenarios that are too large for `make check`.
#include "unit/seq/expect.hpp"

namespace vbyone::explorer {
namespace {

TEST(EveryModel, OnEveryRoute) {
  for (const PanelType& type : models()) {
    for (const Route route : kRoutes) prove({type, route, kModesets | kSignal | kBrokenLink});
    prove({type, Route::kHold, kStandby});
  }
}

TEST(EveryModel, FromAnyStartAndThroughSleep) {
  for (const PanelType& type : models()) {
    prove({type, Route::kGate, kFoundOn | kStandby | kSleep | kHibernation});
    prove({without_lock(type), Route::kRestart, kFoundOn | kModesets});
  }
}

TEST(EveryModel, WithEveryRequestOfItsBacklight) {
  for (const PanelType& type : models()) {
    prove({type, Route::kGate, kLevels | kConverterFault | kForeignLight | kBrokenLink});
  }
}

TEST(EveryModel, WhileAnyCallsFail) {
  for (const PanelType& type : models()) {
    prove({type, Route::kGate, kModesets | kWriteProtect, kFallibleActions});
  }
  prove({model("P650"), Route::kGate, kThermalCap | kLocalDimming, kFallibleActions});
  prove({model("S850"), Route::kGate, kThermalCap | kLocalDimming, kFallibleActions});
}

TEST(EveryModel, WithASlowWorker) {
  for (const PanelType& type : models()) {
    prove({type, Route::kGate, kModesets | kBlanking | kSlowWorker});
  }
}

TEST(ExtremeDelays, OnEveryRoute) {
  for (const Route route : kRoutes) {
    prove({slowest_panel(), route, kModesets | kSignal});
    prove({instant_panel(), route, kUse | kSystem | kBrokenLink | kBlanking});
  }
  prove({slowest_panel(), Route::kGate, kLevels});
}

TEST(OpenCell, WithEveryKindOfEvent) {
  for (const Route route : kRoutes) {
    prove({bare_cell(), route, kUse | kSystem | kBadLinks | kForeignLight});
  }
}

TEST(OpenCell, WhileAnyCallsFail) {
  for (const Route route : kRoutes) {
    prove({bare_cell(), route, kUse | kSystem, kFallibleActions});
    prove({bare_cell(), route, kModesets | kSignal | kBrokenLink, kFallibleActions});
  }
  for (const Route route : {Route::kGate, Route::kHold}) {
    prove({scripted_cell(), route, kModesets | kWriteProtect | kPendingCalls, kFallibleActions});
  }
}

TEST(OpenCell, WithASlowWorker) {
  for (const Route route : kRoutes) {
    prove({bare_cell(), route, kFoundOn | kModesets | kSignal | kBrokenLink | kSlowWorker});
  }
}

TEST(TwoPanels, OnOneSupply) {
  prove({bare_cell(), Route::kHold, kBrokenLink, 0, Supply::kShared});
  prove({bare_cell(), Route::kSignalPin, kBrokenLink | kSignal, 0, Supply::kShared});
  prove({bare_cell(), Route::kGate, kBrokenLink, bits(SEQ_POWER_OFF), Supply::kShared});
  prove({bare_cell(), Route::kGate, kBrokenLink | kSlowWorker, 0, Supply::kShared});
}

TEST(RandomWalk, InRealTime) { walk_everywhere(60'000); }

}  // namespace
}  // namespace vbyone::explorer
