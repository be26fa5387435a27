// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "trace/signal.hpp"

namespace vbyone::trace {

// In the order of the report.
enum Rule : std::uint8_t {
  kOffOn,
  kPowerToVideo,
  kPowerToI2c,
  kBacklightPowerToPwm,
  kPwmToLight,
  kVideoToLight,
  kLocalDimming,
  kLightToDutyChange,
  kPwmMinFrequency,
  kPwmMaxFrequency,
  kPwmMinDuty,
  kPwmMaxPartialDuty,
  kI2cClock,
  kI2cClockLow,
  kLockLossToDark,
  kPowerWithoutVideo,
  kBacklightOff,
  kDarkToVideoOff,
  kVideoOffToPowerOff,
  kI2cToPowerOff,
  kVideoWithoutPower,
  kI2cWithoutPower,
  kWpWithoutPower,
  kLdWithoutPower,
  kLightWithoutVideo,
  kPwmWithout24v,
  kLightWithout24v,
  kLightWithoutPwm,
  kRuleCount
};

template <typename Value>
using PerRule = std::array<Value, kRuleCount>;

enum class Phase { kPowerOn, kRunning, kPowerOff, kOrder };
enum class Unit { kMs, kUs, kHz, kPercent };
// kNever: a state that must not occur. Its measure is how long it lasted.
enum class Bound { kAtLeast, kAtMost, kNever };

// What a rule means, whatever the panel.
struct RuleInfo {
  Rule rule;
  std::string_view id;
  std::string_view description;
  Phase phase;
  Bound bound;
  Unit unit;
  SignalSet needs_all;
  SignalSet needs_one = 0;
};

const PerRule<RuleInfo>& all_rules();
std::optional<Rule> find_rule(std::string_view id);

std::string_view unit_name(Unit unit);
std::string_view phase_title(Phase phase);

}  // namespace vbyone::trace
