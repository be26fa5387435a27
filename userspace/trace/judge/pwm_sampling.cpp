// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/pwm_sampling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "support/text.hpp"

namespace vbyone::trace {
namespace {

// Assumed: no board makes a dimming PWM that is faster.
constexpr double kFastestPwmHz = 50'000;
// For a panel with no limits of its own.
constexpr double kFastestLegalHz = 20'000;
constexpr double kLeastLegalDuty = 0.05;
// The share of all too fast frequencies whose alias may look legal, for a legal look to count.
constexpr double kAliasRisk = 0.0025;
// Samples in a period, to see its duty and any change of it; and to see the gap at 99%.
constexpr double kSamplesForDuty = 40;
constexpr double kSamplesForGap = 100;

}  // namespace

// What can be seen of the PWM at the capture's sample rate.
struct PwmSampling::Sight {
  double rate = 0;
  double fastest_legal = 0;
  bool legal_is_true = false;  // a legal PWM would show its own frequency
  bool look_is_true = false;   // an illegal PWM would hardly look legal
  bool wide = false;           // no phase is so short that others may have been missed
  bool steady = false;         // wide, and a period was seen
  double samples = 0;          // in the period, or else in the shortest legal one
  bool sees_pulses = false;    // no legal pulse fits between two samples
  double period_ms = 0;
  double rate_for_look = 0;  // the least at which look_is_true
};

void PwmSampling::add(const PwmCycle& cycle, const Clock& clock) {
  if (clock.period == 0) return;
  ++cycles_;
  if (std::min(cycle.high, cycle.low()) < clock.period + clock.period / 2) ++narrow_cycles_;
  const bool same =
      std::abs(cycle.length - last_length_) <= clock.resolution + cycle.length / kJitterDivisor;
  run_ = same ? std::min(run_ + 1, 3) : 1;
  last_length_ = cycle.length;
  if (run_ == 3 && cycle.high <= kLongestPwmPhase) period_ = std::max(period_, cycle.length);
}

PwmSampling::Sight PwmSampling::sight(const Clock& clock) const {
  Sight seen;
  seen.rate = 1 / to_seconds(clock.period);
  seen.fastest_legal =
      board_.applies(kPwmMaxFrequency) ? board_.limit(kPwmMaxFrequency) : kFastestLegalHz;
  const double band = std::max(seen.fastest_legal - board_.limit(kPwmMinFrequency), 0.0);
  seen.rate_for_look =
      std::max(std::min(2 * kFastestPwmHz, 2 * band / kAliasRisk), 4 * seen.fastest_legal);
  seen.legal_is_true = seen.rate > 2 * seen.fastest_legal;
  seen.look_is_true = seen.rate >= 0.99 * seen.rate_for_look;
  // One or two are the cut cycles of a start or a stop.
  seen.wide = narrow_cycles_ == 0 || (narrow_cycles_ < 3 && 8 * narrow_cycles_ < cycles_);
  seen.steady = seen.wide && period_ > 0;
  seen.period_ms = to_ms(period_);
  seen.samples = 1.01 * seen.rate *
                 (seen.steady && seen.legal_is_true ? to_seconds(period_) : 1 / seen.fastest_legal);
  seen.sees_pulses = seen.samples * kLeastLegalDuty >= 1;
  return seen;
}

void PwmSampling::allow(Rule rule, bool held, bool broken) {
  if (!board_.applies(rule)) return;
  if (board_.broken(rule) && !broken) {
    add_to_list(withdrawn_, all_rules()[rule].id);
    board_.withdraw(rule, Gap::kSampleRate, rate_needed_hz_);
    limited_ = true;
  } else if (!board_.broken(rule) && !held) {
    board_.doubt(rule, Gap::kSampleRate, rate_needed_hz_);
    limited_ = true;
  }
}

void PwmSampling::check_waveform(const Sight& seen) {
  const bool whole = seen.wide && seen.legal_is_true;
  // Missed pulses and aliases only ever lower the frequency.
  allow(kPwmMaxFrequency, whole && seen.look_is_true, true);
  allow(kPwmMinFrequency, whole && seen.look_is_true, whole);
  const bool sees_duty = whole && seen.samples >= kSamplesForDuty;
  const bool can_break = whole || seen.samples >= kSamplesForDuty;
  allow(kPwmMinDuty, sees_duty, can_break);
  allow(kPwmMaxPartialDuty, whole && seen.samples >= kSamplesForGap, can_break);
  allow(kLightToDutyChange, sees_duty, can_break);
}

// An alias with wide phases shows the PWM's start and stop to within one of its own periods.
void PwmSampling::check_order(const Sight& seen) {
  const bool is_true = seen.wide && seen.look_is_true;
  const auto clear = [&](Rule rule) {
    const std::optional<Measurement>& worst = board_.worst(rule);
    if (is_true || (seen.wide && seen.legal_is_true && period_ == 0)) return true;
    return seen.steady && (!worst || std::abs(worst->margin) > seen.period_ms + worst->uncertainty);
  };
  // Narrow pulses may have come unseen before the wide ones, as when the light fades in.
  allow(kBacklightPowerToPwm, seen.sees_pulses && clear(kBacklightPowerToPwm), true);
  allow(kPwmWithout24v, seen.wide && seen.sees_pulses, true);

  // A slow alias looks like a PWM that stops and starts again.
  const bool looks_stopped =
      !seen.legal_is_true && seen.period_ms * board_.limit(kPwmMinFrequency) > 1000;
  const bool start_is_seen = clear(kPwmToLight) && !looks_stopped;
  const bool holds_duty = board_.limit(kLightToDutyChange) > 0;
  const bool sees_duty = seen.wide && seen.samples >= kSamplesForDuty;
  allow(kPwmToLight, !holds_duty || sees_duty, start_is_seen || seen.samples >= kSamplesForDuty);
  const std::optional<Measurement>& wait = board_.worst(kPwmToLight);
  const bool lit_first = board_.broken(kPwmToLight) && wait && wait->value < -2 * seen.period_ms;
  allow(kLightWithoutPwm, !holds_duty || sees_duty, seen.sees_pulses || (lit_first && seen.steady));
}

void PwmSampling::finish(const Clock& clock, Time start, Time end) {
  if (clock.period == 0 || clock.exact) return;
  const Sight seen = sight(clock);
  const bool period_is_true = seen.steady && seen.legal_is_true;
  rate_needed_hz_ =
      std::max({seen.rate_for_look, 2 * seen.rate,
                kSamplesForGap * (period_is_true ? 1000 / seen.period_ms : seen.fastest_legal)});
  check_waveform(seen);
  check_order(seen);
  if (!limited_ && (seen.look_is_true || !board_.broken(kPwmMinFrequency))) return;
  std::string message = fmt::format(
      "at {:.6g} samples a second, the PWM may be an alias of a faster one, or lack pulses",
      seen.rate);
  if (!withdrawn_.empty())
    message += fmt::format("; it seems to break {}, which may not be so", withdrawn_);
  board_.warn({"pwm-undersampled", std::string(signal_name(kPwm)), message, start, end});
}

}  // namespace vbyone::trace
