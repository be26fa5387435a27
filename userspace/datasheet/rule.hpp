// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <cstdint>

namespace vbyone::datasheet {

// What a datasheet can set a limit on, in the order of check-trace's report.
enum Rule : std::uint8_t {
  kOffOn,
  kPowerToVideo,
  kPowerToI2c,
  kBacklightSupplyOffOn,
  kBacklightPowerToPwm,
  kPwmToLight,
  kVideoToLight,
  kPowerToLight,
  kBacklightPowerToLight,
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
  kBacklightSupplyOn,
  kDarkToVideoOff,
  kVideoOffToPowerOff,
  kDarkToPowerOff,
  kI2cToPowerOff,
  kVideoWithoutPower,
  kI2cWithoutPower,
  kWpWithoutPower,
  kLdWithoutPower,
  kLightWithoutVideo,
  kPwmWithout24v,
  kLightWithout24v,
  kLightWithoutPwm,
  kVddMinVoltage,
  kVddMaxVoltage,
  kVddMinRise,
  kVddMaxRise,
  kVddResidue,
  kVddRebound,
  kVblMinVoltage,
  kVblMaxVoltage,
  kVblMinRise,
  kBlonMinHigh,
  kBlonMaxHigh,
  kBlonMaxLow,
  kPwmMinHigh,
  kPwmMaxHigh,
  kPwmMaxLow,
  kInputMinHigh,
  kInputMaxHigh,
  kInputMaxLow,
  kRuleCount
};

template <typename Value>
using PerRule = std::array<Value, kRuleCount>;

}  // namespace vbyone::datasheet
