// SPDX-License-Identifier: GPL-2.0-only
// One panel: its sequencer, its wires, and those who call its driver.
#pragma once

#include <cstdint>

#include "seq/explorer/intervals.hpp"

namespace vbyone::explorer {

// After a call that failed, a pin must be safe at either level.
enum class Pin : std::uint8_t { kLow, kHigh, kEither };
enum class Bus : std::uint8_t { kClosed, kHolding, kOpen };

struct Wires {
  bool power;  // our hold on 12 V
  bool backlight_supply;
  Pin video;  // with a gate, the gate
  Pin pwm, blon, local_dimming, early_pins, late_pins;
  std::uint8_t duty;       // 0 if it is not known
  std::uint8_t last_duty;  // these two are from the last call that succeeded
  bool last_lit;
  Bus bus;
  bool bus_used;
  bool needs_set_up;
  bool valid_video;
  bool link_broken;
  bool lock_unreadable;
  std::uint8_t blon_failures;  // in a row, up to three
};

enum class Stage : std::uint8_t {
  kOff,
  kAhead,  // its video has started, and it has yet to ask for power
  kAwaitsPower,
  kAwaitsRefusal,
  kPrepared,
  kOn,
  kAwaitsStop,
  kStopped,
  kAwaitsOff,
};
enum class Plan : std::uint8_t { kFree, kGoOff, kGoOn };

// Why a board cannot keep a rule.
enum class Cause : std::uint8_t { kNone, kEarlyVideo, kRefusedPower, kWrongGuess, kStuckBlon };

// Whoever sends the video.
struct VideoSource {
  Stage stage;
  Plan plan;
  Cause cause;     // of video that the driver does not expect
  bool sends;      // the lanes follow this
  bool announced;  // and the driver has been told
  bool lags;       // they may yet follow what it sent before
  bool found;      // the driver has not been told whether the boot loader's video runs
  bool splash;
  bool told_to_hold;
};

enum class Worker : std::uint8_t { kAsleep, kWoken, kRunning };
enum class Gate : std::uint8_t { kAbsent, kAttached, kDetaching };

struct Core {
  Worker worker;
  Gate gate;
  std::uint8_t awaited;  // bits of the goals that the system waits for, in the driver's order
  std::uint8_t supply_use;
  bool comes_back;  // after a pending call
  bool owes_cycle;
  bool supply_fell;  // since a recovery let it go
  bool cycle_promised;
};

struct Panel {
  vbyone_seq seq;
  vbyone_seq_inputs in;
  Wires wires;
  VideoSource source;
  Core core;
  u32 running;    // bits of the sequencer's timers
  u32 open;       // bits of the intervals
  u32 outlasted;  // bits of those whose timer is known to run for at least as long

  bool is_open(Interval interval) const { return open & bits(interval); }
  bool link_is_up() const { return seq.link == SEQ_LINK_LOCKING || seq.link == SEQ_LINK_LOCKED; }
  bool source_waits() const {
    return source.stage == Stage::kAwaitsPower || source.stage == Stage::kAwaitsRefusal ||
           source.stage == Stage::kAwaitsStop || source.stage == Stage::kAwaitsOff;
  }
  bool someone_waits() const { return source_waits() || core.awaited; }
};

}  // namespace vbyone::explorer
