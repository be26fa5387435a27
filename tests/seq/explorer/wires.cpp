// SPDX-License-Identifier: GPL-2.0-only
// What each action does to the wires, and how they may be found.
#include <fmt/core.h>

#include <algorithm>

#include "seq/explorer/world.hpp"

namespace vbyone::explorer {
namespace {

constexpr u32 kActionsThatMayBePending =
    bits(SEQ_EARLY_PINS_ON, SEQ_EARLY_PINS_OFF, SEQ_LATE_PINS_ON, SEQ_LATE_PINS_OFF, SEQ_I2C_INIT,
         SEQ_I2C_CLOSE, SEQ_WP_LOW, SEQ_POWER_ON, SEQ_BACKLIGHT_SUPPLY_ON, SEQ_BLON_ON);

Pin pin_after(seq_result result, bool high) {
  return result != SEQ_DONE ? Pin::kEither : high ? Pin::kHigh : Pin::kLow;
}

Pin unknown_if(bool present) { return present ? Pin::kEither : Pin::kLow; }

}  // namespace

using enum Pin;

bool World::supply_is_on() const {
  return scenario_.supply == Supply::kAlwaysOn || panels[0].wires.power || panels[1].wires.power;
}

void World::sense_video(Panel& p) {
  Wires& w = p.wires;
  const bool valid =
      w.power && w.video == kHigh && !w.link_broken && (p.in.signal != SEQ_SIGNAL_ABSENT);
  if (valid == std::exchange(w.valid_video, valid)) return;

  wake(p);
  if (!valid) return close(p, kVideoSettling);
  open(p, kVideoSettling);
  if (config_.has_lock && p.link_is_up()) p.in.events |= bits(SEQ_EVENT_GLITCH);
}

void World::set_video(Panel& p, Pin video) {
  const Pin was = std::exchange(p.wires.video, video);
  if (video != kLow) close(p, kVideoEnding);
  if (video == kLow && was != kLow && p.wires.power) open(p, kVideoEnding);
  sense_video(p);
}

void World::power_rose(Panel& p) {
  p.wires.power = true;
  for (const Interval interval : {kPowerRising, kPowerJustOn, kI2cStarting, kDimmingLoading}) {
    open(p, interval);
  }
  sense_video(p);
}

void World::backlight_supply_rose(Panel& p) {
  for (const Interval interval : {kSupplyRising, kSupplyJustOn, kDimmingLoading}) open(p, interval);
}

void World::release_power(Panel& p) {
  p.wires.power = p.core.owes_cycle = false;
  p.wires.needs_set_up = config_.has_i2c_init;
  for (const Interval interval : {kPowerRising, kVideoEnding}) close(p, interval);
  if (p.wires.video == kLow && !p.source.sends) p.source.cause = Cause::kNone;
  sense_video(p);
  if (supply_is_on()) return;

  for (int i = 0; i < scenario_.panels(); ++i) {
    Panel& user = panels[i];
    user.in.events |= bits(SEQ_EVENT_POWER_FELL);
    user.in.power_fell_at = now_;
    user.core.supply_fell = true;
    user.core.cycle_promised = false;
    open(user, kPowerResting);
    wake(user);
  }
}

// At the probe, and after hibernation. Whatever is found, it may have happened an instant ago.
void World::take_over(Panel& p, bool may_be_splash) {
  constexpr unsigned kOff = 0, kHalfOn = 1, kSplash = 2;
  const bool any = scenario_.has(kFoundOn) || !may_be_splash;
  // A controller with no hooks for sleep sends throughout.
  const bool streams = !scenario_.is_gated() && p.source.stage == Stage::kOn;
  const bool is_on =
      streams || scenario_.supply == Supply::kAlwaysOn || (index(p) && panels[0].wires.power);
  const bool is_off = index(p) && !is_on;
  const unsigned first = is_on ? kHalfOn : kOff;
  const unsigned last = is_off || !any ? first : may_be_splash ? kSplash : kHalfOn;
  const unsigned found = first + chooser_.choose(last - first + 1);
  const bool splash = found == kSplash;
  const bool video =
      splash || streams || (any && (found || scenario_.is_gated()) && chooser_.choose(2));
  const bool fixed = !config_.switches_backlight_supply || scenario_.supply == Supply::kAlwaysOn;

  vbyone_seq_start start{};
  start.power = found != kOff;
  start.backlight_supply =
      config_.has_converter && (splash || fixed || (any && chooser_.choose(2)));
  // An unbind left 12 V on under it.
  start.video = found == kHalfOn && video && !config_.has_lock && chooser_.choose(2);

  Wires& w = p.wires;
  const Wires cable = std::exchange(w, {});
  w.link_broken = cable.link_broken;
  w.lock_unreadable = cable.lock_unreadable;
  w.backlight_supply = start.backlight_supply;
  w.pwm = unknown_if(config_.has_converter);
  w.blon = kEither;
  w.local_dimming = unknown_if(config_.has_local_dimming);
  w.early_pins = unknown_if(config_.has_early_pins);
  w.late_pins = unknown_if(config_.has_late_pins);
  w.needs_set_up = config_.has_i2c_init && !splash;
  w.video = video ? kHigh : kLow;
  p.open = p.outlasted = p.running = 0;
  p.core.owes_cycle = p.in.wp_high = false;
  p.source.sends = video && (start.power || !scenario_.is_gated());
  p.source.found = found == kHalfOn && !streams;
  p.source.splash = splash;

  if (splash) {
    start.splash_level = kTopLevel;
    w.blon = kHigh;
    w.last_lit = true;
    w.last_duty = config_.has_converter ? kTopLevel : 0;
    if (w.last_duty) w.pwm = kHigh;
    if (config_.has_local_dimming) {
      w.local_dimming = static_cast<Pin>(chooser_.choose(scenario_.has(kLocalDimming) ? 3 : 1));
    }
    p.in.local_dimming = w.local_dimming == kHigh;
    start.local_dimming = w.local_dimming == kEither || !config_.has_local_dimming ? SEQ_PIN_UNKNOWN
                          : p.in.local_dimming                                     ? SEQ_PIN_ACTIVE
                                               : SEQ_PIN_INACTIVE;
    p.in.source = SEQ_SOURCE_STREAMING;
    p.source.stage = Stage::kOn;
  }
  note(p, fmt::format("it is found {}, with 24 V {} and video {}",
                      splash        ? "lit"
                      : start.power ? "half on"
                                    : "off",
                      start.backlight_supply ? "on" : "off", video ? "running" : "stopped"));

  vbyone_seq_init(&p.seq, &config_, &start, &p.in, now_);
  if (start.power) {
    power_rose(p);
    open(p, kI2cResting);
    open(p, kI2cRestingUnderVideo);
    times_[index(p)].bus_used_at = now_;
  } else {
    p.in.events |= bits(SEQ_EVENT_POWER_FELL);
    p.in.power_fell_at = now_;
    open(p, kPowerResting);
  }
  if (start.backlight_supply) {
    backlight_supply_rose(p);
  } else if (config_.has_converter) {
    p.in.events |= bits(SEQ_EVENT_BACKLIGHT_SUPPLY_FELL);
    p.in.backlight_supply_fell_at = now_;
    open(p, kSupplyResting);
  }
  if (splash || streams) close(p, kPowerRising);
  if (splash) {
    open(p, kDutyHeld);
    p.in.events = 0;
  }
  read_timers(p);
  p.core.worker = Worker::kRunning;
}

void World::move_logic(Panel& p, seq_action action, seq_result result, s64& edge_at) {
  Wires& w = p.wires;
  const bool done = result == SEQ_DONE;
  switch (action) {
    case SEQ_POWER_ON:
      if (done) power_rose(p);
      // It may have risen part of the way.
      if (result == SEQ_FAILED) open(p, kPowerResting);
      break;
    case SEQ_POWER_OFF:
      if (done) release_power(p);
      break;
    case SEQ_EARLY_PINS_ON:
    case SEQ_EARLY_PINS_OFF:
      w.early_pins = pin_after(result, action == SEQ_EARLY_PINS_ON);
      break;
    case SEQ_LATE_PINS_OFF:
      w.needs_set_up = config_.has_i2c_init;
      [[fallthrough]];
    case SEQ_LATE_PINS_ON:
      w.late_pins = pin_after(result, action == SEQ_LATE_PINS_ON);
      break;
    case SEQ_LANES_ON:
    case SEQ_LANES_OFF:
      set_video(p, pin_after(result, action == SEQ_LANES_ON));
      if (done && action == SEQ_LANES_OFF && w.power) open(p, kVideoEnding);
      if (done) p.source.found = p.source.sends = false;
      if (done) p.source.cause = Cause::kNone;
      break;
    case SEQ_I2C_HOLD:
      w.bus = Bus::kHolding;
      break;
    case SEQ_I2C_OPEN:
      w.bus = Bus::kOpen;
      w.bus_used = true;
      break;
    case SEQ_I2C_INIT:
      w.needs_set_up = !done;
      w.bus_used = true;
      break;
    case SEQ_I2C_CLOSE:
      w.bus = done ? Bus::kClosed : Bus::kHolding;
      if (done && std::exchange(w.bus_used, false)) {
        open(p, kI2cResting);
        open(p, kI2cRestingUnderVideo);
        edge_at = times_[index(p)].bus_used_at = now_;
      } else if (is_real_) {
        edge_at = done ? times_[index(p)].bus_used_at : SEQ_NEVER / 2;
      }
      break;
    case SEQ_WP_LOW:
      p.in.wp_high = !done;
      break;
    default:
      break;
  }
}

void World::move_backlight(Panel& p, const vbyone_seq_step& step, seq_result result, s64& edge_at) {
  Wires& w = p.wires;
  const bool done = result == SEQ_DONE;
  const bool switched = config_.switches_backlight_supply;
  switch (step.action) {
    case SEQ_BACKLIGHT_SUPPLY_ON:
      w.backlight_supply = done;
      if (done && switched) backlight_supply_rose(p);
      if (!done) open(p, kSupplyResting);
      break;
    case SEQ_BACKLIGHT_SUPPLY_OFF:
      w.backlight_supply = !done;
      if (!done || !switched || scenario_.supply == Supply::kAlwaysOn) break;
      p.in.events |= bits(SEQ_EVENT_BACKLIGHT_SUPPLY_FELL);
      p.in.backlight_supply_fell_at = now_;
      open(p, kSupplyResting);
      break;
    case SEQ_PWM_SET:
      require(step.level == (p.in.level ? std::min(p.in.level, p.in.limit) : p.in.limit),
              "it sets the wrong duty");
      if (!w.duty || lengths_[kDutyHeld].ns) open(p, kPwmSettling);
      if (w.pwm != kHigh) w.pwm = pin_after(result, true);
      w.duty = done ? step.level : 0;
      if (done) w.last_duty = step.level;
      edge_at = now_ + config_.pwm_period_ms * kMs;
      break;
    case SEQ_PWM_OFF:
      require(!step.level, "it stops the PWM with a duty");
      w.pwm = pin_after(result, false);
      w.duty = 0;
      edge_at = now_ + config_.pwm_period_ms * kMs;
      if (!done) break;
      w.last_duty = 0;
      if (w.backlight_supply) open(p, kPwmStopping);
      break;
    case SEQ_BLON_ON:
      w.blon = pin_after(result, true);
      w.last_lit |= done;
      w.blon_failures = 0;
      open(p, kDutyHeld);
      break;
    case SEQ_BLON_OFF:
      w.blon = pin_after(result, false);
      w.last_lit &= !done;
      w.blon_failures = done ? 0 : std::min(w.blon_failures + 1, 3);
      open(p, kBlonResting);
      if (w.power) open(p, kDarkening);
      break;
    case SEQ_LOCAL_DIMMING_ON:
    case SEQ_LOCAL_DIMMING_OFF:
      w.local_dimming = pin_after(result, step.action == SEQ_LOCAL_DIMMING_ON);
      if (config_.latches_local_dimming) open(p, kPwmLatching);
      break;
    default:
      break;
  }
}

void World::perform(Panel& p, const vbyone_seq_step& step) {
  const seq_action action = step.action;
  const char* name = vbyone_seq_action_name(action);
  const bool is_call = config_.switches_backlight_supply ||
                       (action != SEQ_BACKLIGHT_SUPPLY_ON && action != SEQ_BACKLIGHT_SUPPLY_OFF);
  const seq_result result = chooser_.choose_result(
      action, is_call && scenario_.failing & bits(action),
      scenario_.has(kPendingCalls) && kActionsThatMayBePending & bits(action));
  if (log) {
    note(p, fmt::format("  {}{}", name,
                        result == SEQ_DONE     ? ""
                        : result == SEQ_FAILED ? ": fails"
                                               : ": pending"));
  }

  const Monitor monitor(p, p.open);
  if (!monitor.is_asked_for(action)) throw Violation(std::string("nothing asks it to ") + name);
  breach(p, monitor.rules_against(action), name);

  s64 edge_at = 0;
  move_logic(p, action, result, edge_at);
  if (result != SEQ_PENDING) move_backlight(p, step, result, edge_at);

  const u32 failing = p.seq.failing;
  const bool recovers = p.seq.recovery != SEQ_RECOVERY_IDLE;
  vbyone_seq_done(&p.seq, action, result, edge_at, now_);
  read_timers(p);
  require(p.seq.failing == (result == SEQ_FAILED ? failing | bits(action)
                            : result == SEQ_DONE ? failing & ~bits(action)
                                                 : failing),
          "it is wrong about which calls fail");
  require(recovers || p.seq.recovery == SEQ_RECOVERY_IDLE,
          "a plain power-off counts as a recovery");

  outcome_.pending |= result == SEQ_PENDING;
  p.core.comes_back |= result == SEQ_PENDING;
  if (result != SEQ_FAILED) return;
  outcome_.failed = true;
  p.core.cycle_promised = other(p).core.cycle_promised = false;
}

}  // namespace vbyone::explorer
