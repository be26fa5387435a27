// SPDX-License-Identifier: GPL-2.0-only
// The least times between edges on the wires, and the rules that can be broken.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "seq/explorer/scenario.hpp"

namespace vbyone::explorer {

constexpr s64 kMs = 1'000'000;

// A rule of the datasheet, or one of these.
enum OwnRule : std::uint8_t {
  kOnTime = datasheet::kRuleCount,
  kPinOrder,
  kLatchedDimming,
  kSetUpBeforeLight,
  kVideoUnderI2c,
  kOwnRuleEnd
};
static_assert(kOwnRuleEnd <= 64);

using Rules = std::uint64_t;
constexpr Rules rule_if(bool broken, unsigned rule) { return Rules{broken} << rule; }
std::string rule_name(unsigned rule);

// An edge opens an interval, and it stays open for a least time.
enum Interval : std::uint8_t {
  kPowerResting,
  kPowerRising,
  kPowerJustOn,
  kI2cStarting,
  kI2cResting,
  kI2cRestingUnderVideo,
  kDimmingLoading,
  kVideoSettling,
  kDarkening,
  kVideoEnding,
  kSupplyResting,
  kSupplyRising,
  kSupplyJustOn,
  kPwmSettling,
  kPwmLatching,
  kPwmStopping,
  kDutyHeld,
  kBlonResting,
  // These two are longest times: a late transmitter has followed its source when they close.
  kVideoMayStart,
  kVideoMayStop,
  kIntervalCount
};

struct IntervalLength {
  unsigned timer;  // the sequencer's timer that should outlast it
  s64 ns;
  s64 lag_ns;  // the part for the PWM to reach its pin
};

// Each is the datasheet's limit, or the panel's delay where that is longer.
std::array<IntervalLength, kIntervalCount> interval_lengths(const Scenario& scenario);

}  // namespace vbyone::explorer
