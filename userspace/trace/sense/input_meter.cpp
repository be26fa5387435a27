// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/input_meter.hpp"

#include <algorithm>

namespace vbyone::trace {
namespace {

// Between every panel's highest low level and lowest high level.
constexpr double kMiddleVolts = 1.4;
// Innolux's Tr and Tf. AUO gives no figure.
constexpr Time kSlowestEdge = 100 * kMillisecond;

}  // namespace

InputMeter::Side::Side(Scoreboard& board, Rule limit, double outward)
    : rule(limit),
      sign(outward),
      by_samples(board, limit, kSlowestEdge),
      by_medians(board, limit, kSlowestEdge) {}

InputMeter::InputMeter(Scoreboard& board, Signal signal)
    : board_(board),
      signal_(signal),
      high_(board, level_rules(signal).min_high, 1),
      low_(board, level_rules(signal).max_low, -1),
      max_high_(board, level_rules(signal).max_high) {}

void InputMeter::add(const Point& point, const NoiseMeter& noise) {
  const bool is_high = point.volts >= kMiddleVolts;
  Side& side = is_high ? high_ : low_;
  Side& other = is_high ? low_ : high_;
  other.by_samples.end();
  // SCL's pull-up may be on the panel's own supply, and then follows its decay.
  if (signal_ != kScl) side.by_samples.add(to_reading(point));
  add_median(side, side.smoother.add(point, noise));
  if (!side.furthest || side.sign * (point.volts - side.furthest->volts) > 0) side.furthest = point;
  if (high_.visits + low_.visits == 0) start_ = point.time;
  if (side.visits == 0) side.first = point.time;
  // Noise at the middle makes many crossings of one.
  if (side.visits == 0 ||
      (has(kPulsed, signal_) ? side.last != end_ : point.since - side.last > kSlowestEdge))
    ++side.visits;
  side.last = end_ = point.time;
  if (is_high) {
    max_high_.add(point, noise);
  } else {
    max_high_.pause();
  }
  // Medians of two spells must not pass for one long spell.
  if (to_reading(point).below < side.sign * (point.volts - board_.limit(side.rule)))
    other.by_medians.end();
}

void InputMeter::add_median(Side& side, const std::optional<Reading>& median) {
  if (!median) return;
  // Short pulses are mostly edge.
  if (!has(kPulsed, signal_)) side.by_medians.add(*median);
  if (!side.best || side.sign * (median->value - side.best->value) > 0) side.best = median;
}

void InputMeter::finish(Side& side, const NoiseMeter& noise) {
  add_median(side, side.smoother.flush(noise, side.best ? 32 : 2));
  side.by_samples.end();
  side.by_medians.end();
  if (!side.best || !side.furthest) return;
  // The median takes in the edges, so the level may lie beyond it, as far as any sample went.
  Reading level = *side.best;
  const Reading furthest = to_reading(*side.furthest);
  const double beyond =
      side.sign * (furthest.value - level.value) - noise.peak() + kGainDoubt * furthest.value;
  double& outward = side.sign > 0 ? level.above : level.below;
  outward = std::max(outward, beyond);
  // A capture can start or end within an edge, and then never shows the level.
  const bool may_be_an_edge = side.visits == 1 && side.last - side.first < kSlowestEdge &&
                              (side.first == start_ || side.last == end_);
  if (may_be_an_edge && side.by_samples.is_past(level)) return;
  board_.measure(side.rule, level);
}

void InputMeter::finish(const NoiseMeter& noise) {
  finish(high_, noise);
  finish(low_, noise);
  max_high_.finish(noise);
}

}  // namespace vbyone::trace
