// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/converter_judge.hpp"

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

void ConverterJudge::step(SignalSet captured, Time now) {
  const Wire& vbl = wires_[kVbl];
  const Wire& pwm = wires_[kPwm];
  const Wire& blon = wires_[kBlon];
  const std::optional<PwmCycle> cycle = meter_.update(pwm, now, board_.resolution());

  judge_duty_hold(now);
  judge_pwm_order(now);
  judge_waveform(cycle, (captured & bit(kBlon)) != 0, now);
  if (blon.rose()) judge_light_on(now);
  if (vbl.rose()) board_.interval(kBacklightSupplyOffOn, vbl.previous_edge(), now);
  if (vbl.fell()) board_.interval(kBacklightSupplyOn, vbl.previous_edge(), now);
  power_to_pwm_.update(vbl, pwm, now);
  dark_to_power_off_.update(vbl, blon, now);
  pwm_without_24v_.update(vbl, pwm, now);
  light_without_24v_.update(vbl, blon, now);
}

void ConverterJudge::finish(Time end) {
  end_duty_hold(end);
  if (high_and_lit_since_ && end - *high_and_lit_since_ > kLongestPwmPhase) {
    waveform_.add_full_duty(*high_and_lit_since_, end);
  }
  waveform_.end_run();
  for (Forbidden* state : {&pwm_without_24v_, &light_without_24v_, &light_without_pwm_}) {
    state->finish();
  }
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

void ConverterJudge::judge_duty_hold(Time now) {
  const Wire& blon = wires_[kBlon];
  // A change in the very sample in which BLON falls may be the PWM stopping just after it.
  const std::optional<Time> change = meter_.change();
  if (duty_held_since_ && change && (blon.high() || *change < now)) {
    board_.interval(kLightToDutyChange, duty_held_since_, std::max(*change, *duty_held_since_));
    duty_held_since_.reset();
  }
  if (!blon.high()) end_duty_hold(now);
  if (wires_[kPwm].level() == kUnknown) {
    duty_held_since_.reset();
  } else if (blon.rose() && meter_.running() != kLow) {
    duty_held_since_ = now;
  }
}

// The duty never changed. That says something only if the light stayed on for long enough.
void ConverterJudge::end_duty_hold(Time now) {
  const std::optional<Time> from = std::exchange(duty_held_since_, std::nullopt);
  if (from && to_ms(now - *from) >= board_.limit(kLightToDutyChange)) {
    board_.interval(kLightToDutyChange, from, now);
  }
}

void ConverterJudge::judge_pwm_order(Time now) {
  const Wire& blon = wires_[kBlon];
  // The stop came between the last step and this one, so it is BLON's last level that counts.
  const std::optional<Time> stop = meter_.stop();
  const bool was_lit = blon.fell() || (blon.high() && !blon.rose());
  if (stop && was_lit && !zero_duty_allowed_) light_without_pwm_.update(true, *stop);

  const bool dark_pwm = blon.high() && meter_.running() == kLow;
  if (dark_pwm && blon.rose()) lit_before_pwm_ = now;
  if (lit_before_pwm_ && !dark_pwm) {
    if (blon.high() && wires_[kPwm].rose()) board_.interval(kPwmToLight, now, *lit_before_pwm_);
    lit_before_pwm_.reset();
  }
  light_without_pwm_.update(dark_pwm && (lit_before_pwm_ || !zero_duty_allowed_), now);
  if (blon.high() && meter_.running() == kHigh) board_.exercise(kLightWithoutPwm);
}

void ConverterJudge::judge_light_on(Time now) {
  board_.interval(kBacklightOff, wires_[kBlon].previous_edge(), now);
  if (meter_.running() == kHigh) {
    // A converter that forbids a change of duty after BLON forbids it before as well.
    const bool holds_duty = board_.limit(kLightToDutyChange) > 0;
    board_.interval(kPwmToLight, holds_duty ? meter_.unchanged_since() : meter_.running_since(),
                    now);
  }
  const Wire& vdd = wires_[kVdd];
  const Wire& vbl = wires_[kVbl];
  if (wires_[kLd].high() && !vdd.low() && !vbl.low()) {
    board_.interval(kLocalDimming, std::max(vdd.edge(), vbl.edge()), now);
  }
}

}  // namespace vbyone::trace
