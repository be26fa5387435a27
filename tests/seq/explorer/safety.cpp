// SPDX-License-Identifier: GPL-2.0-only
// An edge must be asked for, and must break no rule.
#include <algorithm>

#include "seq/explorer/monitor.hpp"

namespace vbyone::explorer {

namespace sheet = datasheet;
using enum Pin;

Monitor::Monitor(const Panel& panel, u32 open)
    : panel_(panel),
      seq_(panel.seq),
      config_(*panel.seq.config),
      in_(panel.in),
      wires_(panel.wires),
      open_(open) {
  const bool running = in_.system == SEQ_SYSTEM_RUNNING;
  gated_ = in_.control == SEQ_CONTROL_GATE;
  const bool held_off = in_.transmitter_detached || (gated_ && (in_.standby || !running));
  const bool shut_down = in_.system == SEQ_SYSTEM_SHUTTING_DOWN && !wires_.power;

  awake_ = running && !in_.transmitter_frozen;
  source_sends_ = in_.source == SEQ_SOURCE_STREAMING || in_.source == SEQ_SOURCE_UNPREPARED;
  falling_ = seq_.power == SEQ_POWER_FALLING;
  power_asked_ = in_.source != SEQ_SOURCE_STOPPED && in_.source != SEQ_SOURCE_UNPREPARED &&
                 !held_off && !shut_down;
  power_wanted_ = power_asked_ && !falling_;
  video_wanted_ = source_sends_ && awake_ && !held_off && !falling_;
  bus_wanted_ = config_.has_i2c && wires_.power && power_wanted_ && awake_ &&
                in_.source != SEQ_SOURCE_STOPPING && !fails(SEQ_LATE_PINS_ON);
  light_allowed_ = video_wanted_ && wires_.power && !in_.standby &&
                   in_.fault != SEQ_FAULT_TRIPPED && !fails(SEQ_I2C_INIT);
  light_wanted_ = light_allowed_ && in_.level && panel.link_is_up() && !seq_.overheated;
  dimming_wanted_ = config_.has_local_dimming && in_.local_dimming && in_.limit == kTopLevel &&
                    wires_.power && seq_.link != SEQ_LINK_IDLE;
}

u32 Monitor::wanted_duty() const { return in_.level ? std::min(in_.level, in_.limit) : in_.limit; }

bool Monitor::must_relatch() const {
  return config_.latches_local_dimming && power_wanted_ &&
         wires_.local_dimming != (dimming_wanted_ ? kHigh : kLow);
}

bool Monitor::blon_is_stuck() const {
  return wires_.blon_failures == 3 && (!source_sends_ || !awake_ || in_.transmitter_detached);
}

bool Monitor::video_is_wanted_or_due() const {
  return power_wanted_ && awake_ && in_.source != SEQ_SOURCE_STOPPING;
}

bool Monitor::is_asked_for(seq_action action) const {
  const Wires& w = wires_;
  switch (action) {
    case SEQ_POWER_ON:
      return !w.power && power_wanted_;
    case SEQ_POWER_OFF:
      return w.power && !power_wanted_;
    case SEQ_EARLY_PINS_ON:
      return config_.has_early_pins && w.early_pins != kHigh && power_wanted_;
    case SEQ_EARLY_PINS_OFF:
      return w.early_pins != kLow && !w.power && !power_wanted_;
    case SEQ_LATE_PINS_ON:
      return config_.has_late_pins && w.late_pins != kHigh && w.power && power_wanted_;
    case SEQ_LATE_PINS_OFF:
      return w.late_pins != kLow && (!w.power || !power_wanted_);
    case SEQ_LANES_ON:
      return gated_ && w.video != kHigh && video_wanted_;
    case SEQ_LANES_OFF:
      return gated_ && (w.video != kLow || seq_.lanes != SEQ_LANES_IDLE) &&
             (!w.power || !video_wanted_);
    case SEQ_I2C_HOLD:
      return bus_wanted_ && w.bus == Bus::kClosed;
    case SEQ_I2C_INIT:
      return bus_wanted_ && w.bus != Bus::kClosed && w.needs_set_up;
    case SEQ_I2C_OPEN:
      return bus_wanted_ && w.bus == Bus::kHolding && (!w.needs_set_up || fails(SEQ_I2C_INIT));
    case SEQ_I2C_CLOSE:
      return !bus_wanted_ && w.bus != Bus::kClosed;
    case SEQ_WP_LOW:
      return in_.wp_high;
    case SEQ_LOCAL_DIMMING_ON:
      return w.local_dimming != kHigh && dimming_wanted_;
    case SEQ_LOCAL_DIMMING_OFF:
      return w.local_dimming != kLow && !dimming_wanted_;
    case SEQ_BACKLIGHT_SUPPLY_ON:
      return config_.has_converter && !w.backlight_supply && light_wanted_;
    case SEQ_BACKLIGHT_SUPPLY_OFF:
      return w.backlight_supply && !light_wanted_;
    case SEQ_PWM_SET:
      return config_.has_converter && w.duty != wanted_duty() &&
             (light_wanted_ || (seq_.overheated && w.blon != kLow));
    case SEQ_PWM_OFF:
      return w.pwm == kEither || (w.pwm == kHigh && !light_wanted_);
    case SEQ_BLON_ON:
      return w.blon != kHigh && light_wanted_;
    case SEQ_BLON_OFF:
      return w.blon == kEither || (w.blon == kHigh && (!light_wanted_ || must_relatch()));
    default:
      return false;
  }
}

Rules Monitor::rules_against_video() const {
  return rule_if(!wires_.power, sheet::kVideoWithoutPower) |
         wait(kPowerRising, sheet::kPowerToVideo);
}

Rules Monitor::rules_against_end_of_video() const {
  return (wires_.blon == kLow ? wait(kDarkening, sheet::kDarkToVideoOff)
                              : rule_if(true, sheet::kLightWithoutVideo)) |
         rule_if(wires_.bus != Bus::kClosed, kVideoUnderI2c) |
         wait(kI2cRestingUnderVideo, kVideoUnderI2c);
}

Rules Monitor::rules_against_power_off() const {
  const Wires& w = wires_;
  const bool video = w.video != kLow || is_open(kVideoMayStart) || is_open(kVideoMayStop);
  return (video ? rule_if(true, sheet::kVideoWithoutPower)
                : wait(kVideoEnding, sheet::kVideoOffToPowerOff)) |
         rule_if(w.blon != kLow, sheet::kLightWithoutVideo) |
         rule_if(w.bus != Bus::kClosed, sheet::kI2cWithoutPower) |
         wait(kI2cResting, sheet::kI2cToPowerOff) | rule_if(in_.wp_high, sheet::kWpWithoutPower) |
         rule_if(w.local_dimming != kLow, sheet::kLdWithoutPower) | wait(kPowerJustOn, kOnTime);
}

Rules Monitor::rules_against_light() const {
  const Wires& w = wires_;
  const bool unseen = w.lock_unreadable || in_.signal == SEQ_SIGNAL_UNKNOWN;
  Rules rules = rule_if(!w.valid_video || unseen, sheet::kLightWithoutVideo) |
                wait(kVideoSettling, sheet::kVideoToLight) |
                wait(kBlonResting, sheet::kBacklightOff) |
                rule_if(config_.has_late_pins && w.late_pins != kHigh, kPinOrder) |
                rule_if(w.needs_set_up, kSetUpBeforeLight) |
                rule_if(w.local_dimming != (dimming_wanted_ ? kHigh : kLow), kLatchedDimming) |
                wait(kPwmSettling, sheet::kPwmToLight) | wait(kPwmLatching, sheet::kPwmToLight);
  if (w.local_dimming != kLow) rules |= wait(kDimmingLoading, sheet::kLocalDimming);
  if (!config_.has_converter) return rules;
  return rules | rule_if(!w.backlight_supply, sheet::kLightWithout24v) |
         rule_if(w.pwm != kHigh || !w.duty, sheet::kLightWithoutPwm);
}

Rules Monitor::rules_against(seq_action action) const {
  const Wires& w = wires_;
  const bool late_pins_due = config_.has_late_pins && w.late_pins != kHigh;
  const Rules dark_first = rule_if(w.blon != kLow, sheet::kLightWithoutPwm);
  switch (action) {
    case SEQ_POWER_ON:
      return wait(kPowerResting, sheet::kOffOn) | rule_if(w.video != kLow, sheet::kPowerToVideo) |
             rule_if(config_.has_early_pins && w.early_pins != kHigh, kPinOrder);
    case SEQ_POWER_OFF:
      return rules_against_power_off() | rule_if(w.late_pins != kLow, kPinOrder);
    case SEQ_LATE_PINS_OFF:
      return w.power ? rules_against_power_off() : 0;
    case SEQ_EARLY_PINS_OFF:
      return rule_if(w.late_pins != kLow, kPinOrder);
    case SEQ_LANES_ON:
      return rules_against_video() | rule_if(late_pins_due, kPinOrder);
    case SEQ_LANES_OFF:
      return w.power ? rules_against_end_of_video() : 0;
    case SEQ_I2C_INIT:
    case SEQ_I2C_OPEN:
      return wait(kI2cStarting, sheet::kPowerToI2c) | rule_if(late_pins_due, kPinOrder);
    case SEQ_LOCAL_DIMMING_ON:
    case SEQ_LOCAL_DIMMING_OFF:
      return rule_if(w.blon != kLow && must_relatch(), kLatchedDimming);
    case SEQ_BACKLIGHT_SUPPLY_ON:
      return wait(kSupplyResting, sheet::kBacklightSupplyOffOn) | dark_first |
             rule_if(w.pwm != kLow, sheet::kBacklightPowerToPwm);
    case SEQ_BACKLIGHT_SUPPLY_OFF:
      return rule_if(w.pwm != kLow, sheet::kPwmWithout24v) |
             wait(kPwmStopping, sheet::kPwmWithout24v) |
             rule_if(w.blon != kLow, sheet::kLightWithout24v) |
             wait(kBlonResting, sheet::kBacklightOff) |
             wait(kSupplyJustOn, sheet::kBacklightSupplyOn);
    case SEQ_PWM_SET:
      return rule_if(!w.backlight_supply, sheet::kPwmWithout24v) |
             wait(kDutyHeld, sheet::kLightToDutyChange) |
             (w.last_duty ? 0 : wait(kSupplyRising, sheet::kBacklightPowerToPwm)) |
             (w.pwm == kHigh ? 0 : dark_first);
    case SEQ_PWM_OFF:
      return dark_first | wait(kDutyHeld, sheet::kLightToDutyChange);
    case SEQ_BLON_ON:
      return rules_against_light();
    default:
      return 0;
  }
}

}  // namespace vbyone::explorer
