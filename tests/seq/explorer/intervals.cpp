// SPDX-License-Identifier: GPL-2.0-only
#include "seq/explorer/intervals.hpp"

#include <algorithm>
#include <cmath>

#include "trace/rules.hpp"

namespace vbyone::explorer {

std::string rule_name(unsigned rule) {
  constexpr const char* kOwnNames[] = {"least time of 12 V", "order of the pin nodes",
                                       "local dimming only as BLON rises",
                                       "set-up before the light", "I2C rests under video"};
  if (rule >= datasheet::kRuleCount) return kOwnNames[rule - datasheet::kRuleCount];
  return std::string(trace::all_rules()[rule].id);
}

std::array<IntervalLength, kIntervalCount> interval_lengths(const Scenario& scenario) {
  namespace sheet = datasheet;
  const vbyone_seq_config config = scenario.config();
  const auto least = [&](vbyone_delay delay, sheet::Rule rule, bool applies = true) {
    const double limit = scenario.panel.sheet.limits[rule].value_or(sheet::Limit{}).value;
    const s64 ms = std::max<s64>(config.delay_ms[delay], std::llround(std::ceil(limit)));
    return IntervalLength{delay, applies ? ms * kMs : 0, 0};
  };
  const bool switched = config.switches_backlight_supply;
  const s64 period = config.pwm_period_ms * kMs;

  std::array<IntervalLength, kIntervalCount> all{};
  all[kPowerResting] = least(VBYONE_OFF_ON, sheet::kOffOn);
  all[kPowerRising] = all[kPowerJustOn] = least(VBYONE_POWER_TO_VIDEO, sheet::kPowerToVideo);
  all[kI2cStarting] = least(VBYONE_POWER_TO_I2C, sheet::kPowerToI2c, config.has_i2c);
  all[kI2cResting] = least(VBYONE_I2C_TO_POWER_OFF, sheet::kI2cToPowerOff, config.has_i2c);
  all[kDimmingLoading] =
      least(VBYONE_LOCAL_DIMMING, sheet::kLocalDimming, config.has_local_dimming);
  all[kVideoSettling] = least(VBYONE_VIDEO_TO_LIGHT, sheet::kVideoToLight);
  all[kDarkening] = least(VBYONE_DARK_TO_VIDEO_OFF, sheet::kDarkToVideoOff);
  all[kVideoEnding] = least(VBYONE_VIDEO_OFF_TO_POWER_OFF, sheet::kVideoOffToPowerOff);
  all[kI2cRestingUnderVideo] = {SEQ_TIMER_I2C_TO_VIDEO_OFF,
                                std::max(all[kI2cResting].ns - all[kVideoEnding].ns, s64{0}), 0};
  all[kSupplyResting] = least(VBYONE_BACKLIGHT_OFF_ON, sheet::kBacklightSupplyOffOn, switched);
  all[kSupplyRising] = least(VBYONE_BACKLIGHT_POWER_TO_PWM, sheet::kBacklightPowerToPwm);
  all[kSupplyJustOn] = least(VBYONE_BACKLIGHT_ON_OFF, sheet::kBacklightSupplyOn, switched);
  all[kPwmLatching] = least(VBYONE_PWM_TO_LIGHT, sheet::kPwmToLight);
  all[kPwmSettling] = {VBYONE_PWM_TO_LIGHT, all[kPwmLatching].ns + period, period};
  all[kPwmStopping] = {SEQ_TIMER_PWM_STOP, period, period};
  all[kDutyHeld] = least(VBYONE_LIGHT_TO_DUTY_CHANGE, sheet::kLightToDutyChange);
  all[kBlonResting] = least(VBYONE_BACKLIGHT_OFF, sheet::kBacklightOff);

  // docs/limits.md gives early video 100 ms to end.
  s64 stop_ms = config.delay_ms[VBYONE_VIDEO_STOP_LATENCY];
  if (!stop_ms && scenario.route == Route::kEarly) stop_ms = 100;
  all[kVideoMayStart] = {VBYONE_VIDEO_START_LATENCY,
                         config.delay_ms[VBYONE_VIDEO_START_LATENCY] * kMs, 0};
  all[kVideoMayStop] = {VBYONE_VIDEO_STOP_LATENCY, stop_ms * kMs, 0};
  return all;
}

}  // namespace vbyone::explorer
