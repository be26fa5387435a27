// SPDX-License-Identifier: GPL-2.0-only
// A board, and what may happen to it.
#pragma once

#include <string>
#include <vector>

#include "datasheet/limits.hpp"
#include "seq/seq.hpp"

namespace vbyone::explorer {

// Level 1 is below the thermal cap, and the top level is above it.
constexpr u32 kDimLevel = 1, kCapLevel = 2, kTopLevel = 3;

struct PanelType {
  std::string name;
  vbyone_seq_config config;
  datasheet::Datasheet sheet;
};

// How the video is stopped.
enum class Route {
  kGate,
  kSignalPin,  // a gate, and a source that announces nothing
  kLockOnly,   // the same with no signal pin
  kRestart,
  kHold,   // a restart, by a source that can also keep its video stopped
  kLate,   // a restart, through a transmitter that follows late
  kEarly,  // a restart, by a controller whose video leads its calls and outlasts them
  kNone,
};

// What may happen, in any order and any number of times.
enum Change : u32 {
  kFoundOn = 1U << 0,  // it may also start half on, or with a splash
  kModesets = 1U << 1,
  kStandby = 1U << 2,
  kBlanking = 1U << 3,    // a level of 0
  kBrightness = 1U << 4,  // another level
  kThermalCap = 1U << 5,
  kLocalDimming = 1U << 6,
  kConverterFault = 1U << 7,
  kBrokenLink = 1U << 8,
  kUnreadablePins = 1U << 9,
  kSignal = 1U << 10,
  kSleep = 1U << 11,  // and shutdown
  kHibernation = 1U << 12,
  kDetaching = 1U << 13,
  kForeignLight = 1U << 14,
  kWriteProtect = 1U << 15,
  kRefusedRestarts = 1U << 16,
  kPendingCalls = 1U << 17,
  kSlowWorker = 1U << 18,  // changes pile up before an update, and timers run out during it
  kEveryChange = (1U << 19) - 1,
};

enum class Supply { kOwn, kShared, kAlwaysOn };

struct Scenario {
  PanelType panel;
  Route route = Route::kGate;
  u32 changes = 0;
  u32 failing = 0;  // bits of the actions that may fail, any number of times
  Supply supply = Supply::kOwn;

  bool has(Change change) const { return changes & change; }
  bool is_gated() const { return route <= Route::kLockOnly; }
  bool is_standalone() const { return route == Route::kSignalPin || route == Route::kLockOnly; }
  int panels() const { return supply == Supply::kShared ? 2 : 1; }
  vbyone_seq_config config() const;
  std::string name() const;
};

template <typename... Numbers>
constexpr u32 bits(Numbers... numbers) {
  return ((1U << numbers) | ...);
}

constexpr bool has(u32 set, unsigned number) { return set & bits(number); }

constexpr u32 kFallibleActions =
    (bits(SEQ_ACTION_COUNT) - 1) &
    ~bits(SEQ_WAIT, SEQ_AGAIN, SEQ_I2C_HOLD, SEQ_I2C_OPEN, SEQ_I2C_CLOSE);

// The five models, with the driver's delays.
std::vector<PanelType> models();
PanelType model(std::string_view name);

// Generic panels. Each has a converter and every pin, unless it says otherwise.
PanelType instant_panel();  // every delay is 0
PanelType slowest_panel();  // every delay is the longest that the driver takes
PanelType bare_cell();      // no converter and no pin but LOCKN, with the times of a model
PanelType scripted_cell();  // that with pin nodes, and writes over I2C

PanelType without_lock(PanelType type);
PanelType with_fixed_24v(PanelType type);

}  // namespace vbyone::explorer
