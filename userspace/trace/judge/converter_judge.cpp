// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/converter_judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace vbyone::trace {
namespace {

Time longest_period(const Scoreboard& board) {
  if (!board.applies(kPwmMinFrequency)) return kLongestPwmPhase;
  return static_cast<Time>(kSecond / board.limit(kPwmMinFrequency));
}

}  // namespace

ConverterJudge::ConverterJudge(Scoreboard& board, const Wires& wires, bool zero_duty_allowed)
    : board_(board),
      wires_(wires),
      zero_duty_allowed_(zero_duty_allowed),
      meter_(longest_period(board)) {}

void ConverterJudge::step_pwm(SignalSet captured, const Instant& now) {
  const Wire& vbl = wires_[kVbl];
  const Wire& pwm = wires_[kPwm];
  const Wire& blon = wires_[kBlon];
  if (pwm.rose() || pwm.fell()) {
    // The doubt of an instant is that of its slowest edge, which is not the PWM's if 24 V moved.
    const Time doubt =
        vbl.rose() || vbl.fell() || blon.rose() || blon.fell() ? 0 : now.early + now.late;
    blur_ = std::max(doubt, std::exchange(edge_doubt_, doubt));
  }
  Clock clock = clock_;
  clock.resolution = std::max(clock.resolution, blur_);
  const std::optional<PwmCycle> cycle = meter_.update(pwm, now.time, clock);
  if (cycle) {
    sampling_.add(*cycle, clock);
    waveform_.set_doubt(clock.resolution + meter_.jitter());
  }

  judge_duty_hold(now);
  judge_pwm_order(now);
  judge_waveform(cycle, has(captured, kBlon), now.time);
  power_to_pwm_.update(vbl, pwm, now);
  pwm_without_24v_.update(vbl, pwm, now);
}

void ConverterJudge::step_others(const Instant& now) {
  const Wire& vbl = wires_[kVbl];
  const Wire& blon = wires_[kBlon];
  if (blon.rose()) judge_light_on(now);
  if (vbl.rose()) board_.interval(kBacklightSupplyOffOn, vbl.previous_edge(), now);
  if (vbl.fell()) board_.interval(kBacklightSupplyOn, vbl.previous_edge(), now);
  power_to_light_.update(vbl, blon, now);
  dark_to_power_off_.update(vbl, blon, now);
  light_without_24v_.update(vbl, blon, now);
}

void ConverterJudge::finish(SignalSet captured, Time start, const Instant& end) {
  end_duty_hold(end);
  if (high_and_lit_since_ && end.time - *high_and_lit_since_ > kLongestPwmPhase) {
    waveform_.add_full_duty(*high_and_lit_since_, end.time);
  }
  waveform_.end_run();
  for (Forbidden* state : {&pwm_without_24v_, &light_without_24v_, &light_without_pwm_}) {
    state->finish();
  }
  if (!has(captured, kPwm)) return;
  sampling_.finish(clock_, start, end.time);
  if (meter_.jitter() > 0 && board_.limit(kLightToDutyChange) > 0) {
    board_.warn(
        {"pwm-jitter", std::string(signal_name(kPwm)),
         fmt::format(
             "the PWM jitters; a change of its pulses by less than {:.3g} us would not show",
             to_us(meter_.jitter() + 2 * clock_.resolution)),
         start, end.time});
  }
}

// The meter works some times out from several edges, so they may be off either way.
std::optional<Instant> ConverterJudge::pwm_instant(std::optional<Time> time, Time lag) const {
  if (!time) return std::nullopt;
  if (clock_.exact) return Instant{*time};
  return Instant{*time, std::max(clock_.resolution, blur_) + meter_.jitter() + lag,
                 meter_.jitter()};
}

// While BLON is low a driver may start and stop the PWM at will, which makes cycles of any shape.
void ConverterJudge::judge_waveform(const std::optional<PwmCycle>& cycle, bool blon_captured,
                                    Time now) {
  if (cycle && lit_since_ && *lit_since_ <= cycle->start) {
    waveform_.add(*cycle);
  } else if (wires_[kPwm].rose()) {
    waveform_.end_run();
  }

  if (blon_captured && !wires_[kBlon].high()) {
    if (lit_since_) waveform_.end_run();
    lit_since_.reset();
  } else if (!lit_since_) {
    lit_since_ = now;
  }

  if (lit_since_ && wires_[kPwm].high()) {
    if (!high_and_lit_since_) high_and_lit_since_ = now;
  } else if (const std::optional<Time> from = std::exchange(high_and_lit_since_, std::nullopt)) {
    if (now - *from > kLongestPwmPhase) waveform_.add_full_duty(*from, now);
  }
}

void ConverterJudge::judge_duty_hold(const Instant& now) {
  const Wire& blon = wires_[kBlon];
  const std::optional<Time> late_change = meter_.late_change();
  if (duty_held_since_ && late_change && *late_change < duty_held_since_->time) {
    // It came before BLON rose, and has only now been told from jitter.
    if (board_.limit(kLightToDutyChange) > 0) {
      board_.interval(kPwmToLight, pwm_instant(meter_.unchanged_since(), meter_.lag()),
                      *duty_held_since_);
    }
  } else if (const auto change = late_change ? late_change : meter_.change();
             // One in the very sample in which BLON falls may be the PWM stopping just after it.
             duty_held_since_ && change && (blon.high() || *change < now.time)) {
    // A missing edge is overdue only by the time of earlier ones, which have their own doubt.
    const Time doubt = clock_.exact ? 0 : 2 * std::max(clock_.resolution, blur_) + meter_.jitter();
    const bool may_be_the_stop = !blon.high() && now.time - *change < doubt + now.early;
    if (!may_be_the_stop || clock_.exact) {
      board_.interval(kLightToDutyChange, duty_held_since_,
                      {std::max(*change, duty_held_since_->time), doubt, doubt});
      duty_held_since_.reset();
    }
  }
  if (!blon.high()) end_duty_hold(now);
  if (wires_[kPwm].level() == kUnknown) {
    duty_held_since_.reset();
  } else if (blon.rose() && meter_.running() != kLow) {
    duty_held_since_ = now;
  }
}

// The duty never changed. That says something only if the light stayed on for long enough.
void ConverterJudge::end_duty_hold(const Instant& now) {
  const std::optional<Instant> from = std::exchange(duty_held_since_, std::nullopt);
  if (from && to_ms(now.time - from->time) >= board_.limit(kLightToDutyChange)) {
    board_.interval(kLightToDutyChange, from, now);
  }
}

void ConverterJudge::judge_pwm_order(const Instant& now) {
  const Wire& blon = wires_[kBlon];
  // The stop came between the last step and this one, so it is BLON's last level that counts.
  const std::optional<Time> stop = meter_.stop();
  const bool was_lit = blon.fell() || (blon.high() && !blon.rose());
  if (stop && was_lit && !zero_duty_allowed_) light_without_pwm_.update(true, {*stop});

  const bool dark_pwm = blon.high() && meter_.running() == kLow;
  if (dark_pwm && blon.rose()) lit_before_pwm_ = now;
  if (lit_before_pwm_ && !dark_pwm) {
    if (blon.high() && wires_[kPwm].rose()) board_.interval(kPwmToLight, now, *lit_before_pwm_);
    lit_before_pwm_.reset();
  }
  light_without_pwm_.update(dark_pwm && (lit_before_pwm_ || !zero_duty_allowed_), now);
  if (blon.high() && meter_.running() == kHigh) board_.exercise(kLightWithoutPwm);
}

void ConverterJudge::judge_light_on(const Instant& now) {
  board_.interval(kBacklightOff, wires_[kBlon].previous_edge(), now);
  if (meter_.running() == kHigh) {
    // A converter that forbids a change of duty after BLON forbids it before as well.
    const bool holds_duty = board_.limit(kLightToDutyChange) > 0;
    const std::optional<Instant> start = pwm_instant(meter_.running_since(), 0);
    board_.interval(kPwmToLight,
                    holds_duty ? pwm_instant(meter_.unchanged_since(), meter_.lag()) : start, now);
    board_.order(kLightWithoutPwm, start, now);
  }
  const std::optional<Instant>& vdd = wires_[kVdd].edge();
  const std::optional<Instant>& vbl = wires_[kVbl].edge();
  if (wires_[kLd].high() && !wires_[kVdd].low() && !wires_[kVbl].low()) {
    board_.interval(kLocalDimming, !vbl || (vdd && vdd->time > vbl->time) ? vdd : vbl, now);
  }
}

}  // namespace vbyone::trace
