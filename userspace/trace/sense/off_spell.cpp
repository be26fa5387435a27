// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/off_spell.hpp"

#include <algorithm>
#include <utility>

namespace vbyone::trace {
namespace {

// As parts of the floor, which is a tenth of the rail.
constexpr double kLeastDoubt = 0.05;
constexpr double kLeastDecay = 0.1;
// No rise is so slow that it looks level for this long.
constexpr Time kShortestRest = 50 * kMillisecond;

}  // namespace

OffSpell::OffSpell(double floor, const Point& first, bool follows_a_fall)
    : floor_(floor),
      follows_a_fall_(follows_a_fall),
      first_(first),
      lowest_(first),
      level_until_(first.time),
      crest_(first.volts) {}

double OffSpell::doubt(const Point& point) const { return point.noise + kLeastDoubt * floor_; }

void OffSpell::Stay::add(bool below, const Point& point, Time previous) {
  if (std::exchange(lasts, below) && !below) {
    last = previous;
    after = point.time;
  }
  if (!below) return;
  if (!std::exchange(seen, true)) {
    before = point.since;
    first = point.time;
  }
  last = after = point.time;
}

void OffSpell::add(const Point& point, Time previous) {
  perhaps_.add(point.volts <= floor_ + doubt(point), point, previous);
  below_.add(point.volts <= floor_, point, previous);
  certainly_.add(point.volts <= floor_ - doubt(point), point, previous);
  if (point.volts <= first_.volts + doubt(point)) level_until_ = point.time;

  if (point.volts < crest_ - 2 * doubt(point) && crest_ - lowest_.volts > rebound_) {
    rebound_ = crest_ - lowest_.volts;
    rebound_time_ = point.time;
  }
  crest_ = std::max(crest_, point.volts);
  if (std::exchange(at_lowest_, false)) unseen_ += point.time - point.since;
  if (point.volts < lowest_.volts) {
    lowest_ = point;
    crest_ = point.volts;
    unseen_ = point.time - point.since;
    at_lowest_ = true;
  }
}

bool OffSpell::starts_on_decay() const {
  return !follows_a_fall_ &&
         first_.volts - lowest_.volts > 2 * lowest_.noise + kLeastDecay * floor_;
}

bool OffSpell::shows_rest() const {
  return follows_a_fall_ || starts_on_decay() || level_until_ - first_.time >= kShortestRest;
}

std::optional<Instant> OffSpell::discharged() const {
  if (!below_.seen) return std::nullopt;
  const Time latest = certainly_.seen ? certainly_.first : perhaps_.after;
  return Instant{below_.first, below_.first - perhaps_.before, latest - below_.first};
}

std::optional<Instant> OffSpell::recharged() const {
  if (!below_.seen) return std::nullopt;
  const Time earliest = certainly_.seen ? certainly_.last : perhaps_.before;
  return Instant{below_.after, below_.after - earliest, perhaps_.after - below_.after};
}

Time OffSpell::perhaps_discharged_for() const {
  return perhaps_.seen ? perhaps_.after - perhaps_.before : unseen_;
}

}  // namespace vbyone::trace
