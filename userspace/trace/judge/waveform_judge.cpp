// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/waveform_judge.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace vbyone::trace {
namespace {

constexpr std::int64_t kShortestRun = 3;
// Lengths within this part of each other are one frequency.
constexpr Time kDriftDivisor = 100;

}  // namespace

void WaveformJudge::add(const PwmCycle& cycle) {
  if (cycle.length == 0 || cycle.high > kLongestPwmPhase || spans_full_periods(cycle)) {
    end_run();
    return;
  }
  if (count_ > 0 && !same_length(cycle.length, first_.length)) end_run();
  if (count_ > 0 && equal_length(cycle.length, last_.length)) steady_length_ = cycle.length;
  if (++count_ == 1) first_ = cycle;
  if (count_ == kShortestRun && !same_length(cycle.length, period_)) {
    period_ = cycle.length;
    judge_duty(first_);
    judge_duty(last_);
  }
  if (period_ > 0 && same_length(cycle.length, period_)) judge_duty(cycle);
  last_ = cycle;
}

void WaveformJudge::add_full_duty(Time from, Time to) {
  board_.untimed(kPwmMinDuty, {100, 0, 0, from, to});
  board_.exercise(kPwmMaxPartialDuty);
}

void WaveformJudge::end_run() {
  const std::int64_t cycles = std::exchange(count_, 0);
  if (cycles < kShortestRun) return;
  // The run's two ends are each known to a sample, and Linux sets a period in whole nanoseconds.
  const Time doubt = std::max(doubt_, cycles);
  for (const Rule rule : {kPwmMinFrequency, kPwmMaxFrequency}) {
    board_.frequency(rule, cycles, doubt, first_.start, last_.end());
  }
}

bool WaveformJudge::same_length(Time a, Time b) const {
  return std::abs(a - b) <= doubt_ + b / kDriftDivisor;
}

bool WaveformJudge::equal_length(Time a, Time b) const { return std::abs(a - b) <= doubt_; }

// Periods at 100% have no edges, so they merge with the next one that has.
bool WaveformJudge::spans_full_periods(const PwmCycle& cycle) const {
  if (period_ == 0 || cycle.high <= period_ || cycle.low() >= period_) return false;
  const Time periods = (cycle.length + period_ / 2) / period_;
  return periods > 1 && same_length(cycle.length / periods, period_);
}

void WaveformJudge::judge_duty(const PwmCycle& cycle) {
  const double duty = to_ms(cycle.high) / to_ms(cycle.length);
  // Restarting the period for a new duty stretches a high phase or cuts a low one. Either looks
  // like a higher duty, and the other phase gives the true one.
  double lowest = duty;
  if (steady_length_ > 0 && same_length(cycle.length, steady_length_) &&
      !equal_length(cycle.length, steady_length_)) {
    const double period = to_ms(steady_length_);
    lowest = std::min({duty, to_ms(cycle.high) / period, 1 - to_ms(cycle.low()) / period});
  }
  // The pulse and the period are each known to a sample, and share their first edge.
  const double doubt = 100 * to_ms(doubt_) / to_ms(cycle.length);
  board_.measure(kPwmMinDuty, {100 * duty, doubt, doubt, cycle.start, cycle.end()});
  board_.measure(kPwmMaxPartialDuty, {100 * lowest, doubt, doubt, cycle.start, cycle.end()});
}

}  // namespace vbyone::trace
