// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/pwm_meter.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace vbyone::trace {
namespace {

// An edge that moves by more than this part of the period is a new setting at once. A smaller
// move in an instrument's capture may be jitter, and is left to PwmDrift.
constexpr Time kExactDivisor = 1000;

}  // namespace

std::optional<PwmCycle> PwmMeter::update(const Wire& pin, Time now, const Clock& clock) {
  change_ = late_change_ = stop_ = std::nullopt;
  const Time period = setting_ ? setting_->length : longest_period_;
  tolerance_ =
      2 * clock.resolution + (clock.exact ? period / kExactDivisor : period / kJitterDivisor);
  pass_time(now);
  if (pin.level() == level_) return std::nullopt;

  std::optional<PwmCycle> cycle;
  if (pin.rose()) {
    cycle = on_rise(now);
    if (cycle && !clock.exact) look_for_drift(*cycle, clock.resolution);
  } else if (pin.fell()) {
    on_fall(now);
  } else {
    *this = PwmMeter(longest_period_);
    // A pin first seen low may be between two pulses.
    running_ = pin.high() ? kHigh : kUnknown;
  }
  level_ = pin.level();
  level_since_ = now;
  return cycle;
}

// Looks for edges that should have come by now.
void PwmMeter::pass_time(Time now) {
  if (setting_ && rise_) {
    const Time due = *rise_ + (level_ == kHigh ? setting_->high : setting_->length);
    if (now > due + tolerance_) depart(due, rise_);
  }
  if (level_ != kLow || running_ == kLow) return;
  const Time due = level_since_ + std::max(longest_period_, previous_ ? previous_->low() : 0);
  if (now > due + tolerance_) {
    running_ = kLow;
    stop_ = due;
  }
}

void PwmMeter::on_fall(Time now) {
  if (now - level_since_ > kLongestPwmPhase) {
    depart(now, now);
  } else if (setting_ && now - level_since_ < setting_->high - tolerance_) {
    depart(now, rise_);
  }
}

std::optional<PwmCycle> PwmMeter::on_rise(Time now) {
  if (running_ == kLow) running_since_ = now;
  const std::optional<Time> start = std::exchange(rise_, now);
  const bool was_stopped = std::exchange(running_, kHigh) == kLow;
  if (!start || now - level_since_ > kLongestPwmPhase) {
    if (was_stopped) unchanged_since_ = now;
    setting_ = previous_ = std::nullopt;
    return std::nullopt;
  }

  const PwmCycle cycle{*start, level_since_ - *start, now - *start};
  if (setting_ && cycle.length < setting_->length - tolerance_) depart(now, start);
  if (setting_) {
    // A PWM that is too slow looks stopped at first. It was not, if the same cycle comes again.
    if (running_since_) running_since_ = std::min(*running_since_, setting_->start);
  } else if (cycle.high <= kLongestPwmPhase) {
    setting_ = cycle;
    // After 100%, the first period of a new duty has no rising edge of its own.
    if (previous_ && previous_->high > cycle.length &&
        std::abs(previous_->low() - cycle.low()) <= tolerance_) {
      unchanged_since_ = cycle.start - cycle.length;
    }
  } else if (was_stopped) {
    unchanged_since_ = now;
  }
  previous_ = cycle;
  return cycle;
}

void PwmMeter::look_for_drift(const PwmCycle& cycle, Time resolution) {
  if (!setting_ || setting_->start == cycle.start) drift_.restart();
  const std::optional<PwmCycle> first = drift_.add(cycle, resolution);
  if (!first || !setting_) return;
  late_change_ = first->start + std::min(first->high, setting_->high);
  unchanged_since_ = first->start;
  lag_ = drift_.lag();
  setting_ = cycle;
}

void PwmMeter::depart(Time shown, std::optional<Time> began) {
  if (!change_) change_ = shown;
  unchanged_since_ = began;
  lag_ = 0;
  setting_.reset();
}

}  // namespace vbyone::trace
