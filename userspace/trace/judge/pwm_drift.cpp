// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/pwm_drift.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace vbyone::trace {
namespace {

// A power of two, since nearly every cycle divides by it.
constexpr std::int64_t kCyclesAveraged = 64;
constexpr std::int64_t kFewestCycles = 3;
constexpr std::int64_t kFewestCyclesInJitter = 8;
constexpr std::int64_t kStraysForAChange = 4;

// The smaller of two steps, if the second undoes the first.
Time zigzag(Time first, Time second) {
  return (first < 0) != (second < 0) ? std::min(std::abs(first), std::abs(second)) : 0;
}

int side_of(Time difference, Time tolerance) {
  return difference > tolerance ? 1 : difference < -tolerance ? -1 : 0;
}

}  // namespace

void PwmDrift::measure_jitter(const PwmCycle& cycle, Time resolution) {
  const PwmCycle last = std::exchange(last_, cycle);
  const Time high_step = cycle.high - last.high;
  const Time length_step = cycle.length - last.length;
  const Time swing = std::max(zigzag(std::exchange(high_step_, high_step), high_step),
                              zigzag(std::exchange(length_step_, length_step), length_step));
  if (swing > resolution && swing <= cycle.length / kJitterDivisor &&
      cycle.length <= kLongestPwmPhase) {
    jitter_ = std::max(jitter_, swing + swing / 2 - resolution);
  }
}

std::optional<PwmCycle> PwmDrift::add(const PwmCycle& cycle, Time resolution) {
  measure_jitter(cycle, resolution);
  if (cycle.length > 2 * kLongestPwmPhase) return std::nullopt;
  int direction = 0;
  if (cycles_ >= (jitter_ > 0 ? kFewestCyclesInJitter : kFewestCycles)) {
    const auto mean = [&](Time sum) {
      return cycles_ == kCyclesAveraged ? sum / kCyclesAveraged : sum / cycles_;
    };
    const Time tolerance = 2 * resolution + cycle.length / 1000 + jitter_;
    direction = side_of(cycle.high - mean(high_sum_), tolerance);
    if (direction == 0) direction = 2 * side_of(cycle.length - mean(length_sum_), tolerance);
  }
  if (direction != std::exchange(direction_, direction)) strays_ = 0;
  if (direction == 0) {
    if (cycles_ < kCyclesAveraged) {
      ++cycles_;
      high_sum_ += cycle.high;
      length_sum_ += cycle.length;
    }
    return std::nullopt;
  }
  if (++strays_ == 1) first_stray_ = cycle;
  if (strays_ < kStraysForAChange) return std::nullopt;
  // The cycles that were taken for the old setting may have had some of the new one among them.
  const std::int64_t unsure = cycles_ <= kFewestCyclesInJitter ? cycles_
                              : jitter_ > 0                    ? kStraysForAChange
                                                               : 0;
  lag_ = unsure * cycle.length;
  restart();
  return first_stray_;
}

}  // namespace vbyone::trace
