// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/comparator.hpp"

#include <algorithm>

namespace vbyone::trace {
namespace {

// Even a clean reading of a rail is taken to be off by this part of its threshold.
constexpr double kLeastRailDoubt = 0.005;
// A rail that stays just above its threshold for this long is on.
constexpr Time kLongestLinger = 50 * kMillisecond;
// Keeps sums of times and doubts within range.
constexpr Time kLargestDoubt = 1'000'000 * kSecond;

}  // namespace

std::optional<Edge> Comparator::add(const Point& point) {
  if (last_was_clear_) clear_until_ = point.since;
  last_ = point;
  return is_rail_ ? add_to_rail(point) : add_to_input(point);
}

std::optional<Edge> Comparator::add_to_input(const Point& point) {
  // Thresholds that are closer together than the noise is wide would make edges of it.
  const double low =
      std::min(threshold_.low, std::max(threshold_.high - point.noise, threshold_.low / 2));
  const Level side = point.volts >= threshold_.high ? kHigh : point.volts <= low ? kLow : kUnknown;
  const bool was_between = !last_was_clear_;
  last_was_clear_ = side != kUnknown;
  if (side == kUnknown || side == level_) return std::nullopt;
  if (level_ == kUnknown) return Edge{{point.time}, level_ = side};
  // On a slow edge, noise reaches the threshold before the signal does.
  const double haste = was_between ? std::min(point.noise / (threshold_.high - low), 1.0) : 0;
  return switch_at(point.time,
                   static_cast<Time>(haste * static_cast<double>(point.time - clear_until_)));
}

std::optional<Edge> Comparator::add_to_rail(const Point& point) {
  const double doubt = point.noise + kLeastRailDoubt * threshold_.high;
  const double over = point.volts - threshold_.high;
  if (level_ == kUnknown) {
    last_was_clear_ = over >= doubt || over <= -doubt;
    if (!last_was_clear_) return std::nullopt;
    return Edge{{point.time}, level_ = to_level(over > 0)};
  }
  const double across = level_ == kLow ? over : -over;
  last_was_clear_ = across <= -doubt;
  // The noise of a rail that ends its rise just above the threshold takes it back and forth.
  if (level_ == kLow ? over < 0 && (last_was_clear_ || !crossed_) : over >= 0) {
    crossed_ = certainly_crossed_ = std::nullopt;
    return std::nullopt;
  }
  const Time crossed = crossed_.value_or(point.time);
  crossed_ = crossed;
  if (across >= doubt && !certainly_crossed_) certainly_crossed_ = point.time;
  const bool confirmed = level_ == kLow ? across >= doubt || point.time - crossed >= kLongestLinger
                                        : across >= doubt && point.volts <= threshold_.low;
  return confirmed ? settle() : std::nullopt;
}

std::optional<Edge> Comparator::settle() {
  if (!crossed_) return std::nullopt;
  const Time crossed = *crossed_;
  if (level_ == kHigh && !certainly_crossed_) {
    crossed_.reset();
    return std::nullopt;
  }
  return switch_at(crossed, certainly_crossed_.value_or(last_.time) - crossed);
}

Edge Comparator::switch_at(Time time, Time late) {
  level_ = inverse(level_);
  const Edge edge{
      {time, std::min(time - clear_until_, kLargestDoubt), std::min(late, kLargestDoubt)}, level_};
  crossed_ = certainly_crossed_ = std::nullopt;
  last_was_clear_ = true;
  return edge;
}

}  // namespace vbyone::trace
