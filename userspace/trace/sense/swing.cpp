// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/swing.hpp"

#include <algorithm>

namespace vbyone::trace {
namespace {

// Logic from 1.8 V to 5 V, and a rail within its tolerance, with room for noise.
constexpr double kLeastLogic = 1.6;
constexpr double kMostLogic = 5.5;
constexpr double kRailSpread = 0.15;
constexpr double kLeastSwing = 0.002;
constexpr std::uint64_t kStillSamples = 32;

}  // namespace

void Swing::add(const Point& point, const NoiseMeter& noise) {
  if (const std::optional<Reading> median = smoother_.add(point, noise)) {
    add_median(*median, noise.peak() / 2 + noise.step());
  }
  const Time start = block_start_.value_or(point.time);
  block_start_ = start;
  block_low_ = std::min(block_low_, point.volts);
  block_high_ = std::max(block_high_, point.volts);
  if (point.time - start >= kLongestSpike) {
    add_level(block_low_, block_high_, noise.peak() + noise.step());
    block_start_ = point.time;
    block_low_ = block_high_ = point.volts;
  }

  if (point.volts >= 0.25 && point.volts <= kMostLogic / 10) {
    ++at_a_tenth_;
    tenths_sum_ += point.volts;
  } else if (point.volts >= 0.1 && point.volts <= 0.22) {
    ++below_a_tenth_;
  }

  if (point.volts > highest_) {
    highest_ = point.volts;
    run_at_highest_ = longest_run_at_highest_ = 0;
  }
  run_at_highest_ = point.volts == highest_ ? run_at_highest_ + 1 : 0;
  longest_run_at_highest_ = std::max(longest_run_at_highest_, run_at_highest_);
  if (point.volts != latest_.volts) {
    ++moves_;
  } else if (point.volts != highest_) {
    ++rests_below_highest_;
  }
  // In a list of changes, a value holds until the next.
  if (point.since > latest_.time + kLongestSpike && latest_.volts != -kHuge) {
    add_level(latest_.volts, latest_.volts, 0);
  }
  latest_ = point;
}

// A median lags behind the samples, so on a decay it is above the latest of them.
void Swing::add_median(const Reading& median, double doubt) {
  if (median.to - median.from >= kLongestSpike) {
    const bool rose = rose_ || median.value - base_before_median_ > doubt + kLeastSwing;
    add_level(median.value, median.value, doubt);
    rose_ = rose;
  }
  base_before_median_ = base_;
}

void Swing::add_level(double at_least, double at_most, double doubt) {
  if (at_least > top_) top_ = at_least;
  base_ = std::min(base_, at_most);
  if (top_ - base_ <= doubt + kLeastSwing) return;
  moved_ = true;
  rose_ = rose_ || at_least - base_ > doubt + kLeastSwing;
}

void Swing::finish(const NoiseMeter& noise) {
  // A clean last row of a short file is all that it shows of its last level.
  if (noise.peak() == 0 || top_ == -kHuge)
    add_level(latest_.volts, latest_.volts, noise.of_sample());
  if (!has(kPulsed, signal_)) return;
  double pulses = highest_ - noise.of_sample();
  if (pulses < kMostLogic / 10 && at_a_tenth_ >= 3 && at_a_tenth_ > 2 * below_a_tenth_) {
    pulses = tenths_sum_ / static_cast<double>(at_a_tenth_);
  } else if (pulses < 0.8 || moves_ < 6) {
    return;
  }
  add_level(pulses, pulses, 0.1);
}

std::optional<double> Swing::missing_factor() const {
  const double nominal = nominal_volts(signal_);
  const bool is_rail = has(kSupplies, signal_);
  const double least = is_rail ? (1 - kRailSpread) * nominal : kLeastLogic;
  const double most = is_rail ? (1 + kRailSpread) * nominal : kMostLogic;
  for (const double factor : {10.0, 100.0, 1000.0, 0.1, 0.01, 0.001, 20.0, 50.0, 0.05, 0.02}) {
    if (top() * factor >= least && top() * factor <= most) return factor;
  }
  return std::nullopt;
}

bool Swing::is_clipped(const NoiseMeter& noise) const {
  return longest_run_at_highest_ >= kStillSamples && noise.peak() > 0 &&
         moves_ > rests_below_highest_;
}

}  // namespace vbyone::trace
