// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/rail_meter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace vbyone::trace {
namespace {

// A rail is discharged at this part of its voltage. Assumed: Innolux says only "fully discharged".
constexpr double kDischarged = 0.1;
// No rail's capacitors run down and fill again this quickly.
constexpr Time kShortestOutage = 10 * kMicrosecond;
// A rail that has not grown for this long has ended its rise.
constexpr Time kLongestStall = 200 * kMillisecond;
// A rail can run down unseen between readings that are further apart.
constexpr Time kLongestUnseen = 100 * kMillisecond;
// 10% and 90% may mean those of the rail's own voltage. For each part by which that is off the
// nominal one, an exponential rise then takes about five parts more or less.
constexpr double kRisePerVolt = 5;

}  // namespace

RailMeter::RailMeter(Scoreboard& board, Signal supply, bool at_connector)
    : board_(board), supply_(supply), at_connector_(at_connector) {}

void RailMeter::add(const Point& point, const NoiseMeter& noise, Level level,
                    const std::optional<Edge>& edge, bool in_use) {
  const Time previous = last_ ? last_->time : point.time;
  last_ = point;
  if (level == kLow && !off_) {
    judge_rise();
    off_.emplace(kDischarged * nominal_, point, was_on_);
  }
  if (off_) off_->add(point, previous);
  if (off_ && edge && level == kHigh) {
    const OffSpell spell = *off_;
    off_.reset();
    const bool is_spike = spell.follows_a_fall() && point.time - spell.start() <= kShortestOutage;
    if (!is_spike && supply_ == kVdd) judge_off_time(spell, edge->at);
    if (!is_spike && at_connector_) {
      judge_residue(spell, edge->at);
      judge_rebound(spell);
      // A list of changes that steps from off to on does not show the rise.
      const std::optional<Instant> start = spell.recharged();
      const bool is_step = start && start->time == point.time && point.since != previous;
      if (start && !is_step) rise_ = {*start, edge->at};
      smoother_ = {};
      plateau_.reset();
    }
  }
  was_on_ = was_on_ || level == kHigh;
  if (!at_connector_) return;
  if (rise_ && point.volts >= 0.9 * nominal_) {
    if (const std::optional<Reading> median = smoother_.add(point, noise)) {
      plateau_ = std::max(plateau_.value_or(0), median->value);
    }
  }
  judge_range(point, noise, level, in_use);
  look_for_a_shortfall(point);
}

void RailMeter::judge_range(const Point& point, const NoiseMeter& noise, Level level, bool in_use) {
  if (level == kHigh) {
    max_.add(point, noise);
  } else {
    max_.pause();
  }
  // A rail that is lower still is off, which other rules cover.
  if (in_use && point.volts > nominal_ / 2) {
    min_.add(point, noise);
  } else {
    min_.pause();
  }

  // With no load in sight, a low rail may be rising or decaying. One that comes back has dipped.
  const Reading reading = to_reading(point);
  if (level != kHigh || in_use) dip_.forget();
  if (level != kHigh) {
    was_in_range_ = false;
  } else if (reading.value - reading.below >= board_.limit(min_rule_)) {
    was_in_range_ = true;
    dip_.end();
  } else if (was_in_range_ && !in_use && dip_.is_past(reading)) {
    dip_.add(reading);
  }
}

// A rail that rises, and stops short of its range.
void RailMeter::look_for_a_shortfall(const Point& point) {
  const double slack = 2 * point.noise + kGainDoubt * nominal_;
  if (point.volts < nominal_ / 2) {
    was_down_ = true;
    top_.reset();
  } else if (was_down_ && (!top_ || point.volts > top_->volts + kGainDoubt * nominal_)) {
    top_ = point;
  } else if (top_ && point.time - top_->time >= kLongestStall) {
    Reading reading =
        to_reading({top_->time, top_->time, std::max(top_->volts, point.volts), point.noise});
    reading.to = point.time;
    if (point.volts >= top_->volts - slack && dip_.is_past(reading))
      board_.measure(min_rule_, reading);
    top_.reset();
    was_down_ = false;
  }
}

// Only the time for which the rail is discharged counts.
void RailMeter::judge_off_time(const OffSpell& spell, const Instant& rise) {
  const std::optional<Instant> from = spell.discharged();
  const std::optional<Instant> to = spell.recharged();
  if (!spell.follows_a_fall() && !(spell.starts_on_decay() && spell.starts_charged())) {
    if (spell.starts_on_decay() && to_ms(rise.time - spell.start()) < board_.limit(kOffOn)) {
      warn("starts-on-decay",
           "12 V was still running down when the capture began, so off-on may be broken",
           spell.start(), rise.time);
    }
  } else if (from && to) {
    board_.interval(kOffOn, from, *to);
  } else {
    const Time at = spell.lowest().time;
    board_.measure(kOffOn, {0, 0, to_ms(spell.perhaps_discharged_for()), at, at});
  }
}

void RailMeter::judge_residue(const OffSpell& spell, const Instant& rise) {
  if (!spell.shows_rest()) return;
  Reading left = to_reading(spell.lowest());
  left.value = std::max(left.value, 0.0);
  left.above = spell.lowest().volts + left.above - left.value;
  if (spell.unseen_around_lowest() > kLongestUnseen) left.below = left.value;
  if (supply_ == kVdd) {
    board_.measure(kVddResidue, left);
  } else if (spell.starts_on_decay() &&
             to_ms(rise.time - spell.start()) < board_.limit(kBacklightSupplyOffOn)) {
    warn("starts-on-decay",
         "24 V was still running down when the capture began, so backlight-supply-off-on may be "
         "broken",
         spell.start(), rise.time);
  } else if (left.value - left.below > kDischarged * nominal_) {
    warn("residue", fmt::format("24 V came on with {:.3g} V left on it", left.value), left.from,
         rise.time);
  }
}

void RailMeter::judge_rebound(const OffSpell& spell) {
  if (supply_ != kVdd) return;
  // The crest and the trough may both be noise.
  const double noise = spell.lowest().noise;
  const Time at = spell.rebound() > 0 ? spell.rebound_time() : spell.start();
  const Reading rebound{spell.rebound(), 2 * noise, noise, at, at};
  const bool saw_decay = spell.follows_a_fall() && spell.discharged();
  if (saw_decay || rebound.value - rebound.below > board_.limit(kVddRebound))
    board_.measure(kVddRebound, rebound);
}

void RailMeter::judge_rise() {
  if (!rise_) return;
  Reading rise = board_.between(rise_->first, rise_->second);
  rise_.reset();
  if (!plateau_) {
    const std::optional<Reading> median = smoother_.flush(NoiseMeter(nominal_), 3);
    plateau_ = median ? median->value : nominal_;
  }
  const double off_nominal = std::clamp(*plateau_ / nominal_ - 1, -0.1, 0.1);
  (off_nominal > 0 ? rise.above : rise.below) += kRisePerVolt * std::abs(off_nominal) * rise.value;
  if (supply_ == kVdd) board_.measure(kVddMaxRise, rise);
  board_.measure(supply_ == kVdd ? kVddMinRise : kVblMinRise, rise);
}

void RailMeter::finish(const NoiseMeter& noise) {
  if (!at_connector_) return;
  judge_rise();
  min_.finish(noise);
  max_.finish(noise);
  if (!off_ || !last_) return;
  judge_rebound(*off_);
  const Reading left = to_reading(*last_);
  const bool had_time = !off_->follows_a_fall() || last_->time - off_->start() >= kSecond;
  const bool is_rising = last_->volts > off_->lowest().volts + 2 * left.below &&
                         last_->time - off_->lowest().time < kLongestStall;
  if (had_time && !is_rising && off_->shows_rest() &&
      off_->lowest().volts - left.below > kDischarged * nominal_) {
    warn("residue",
         fmt::format("{} V is off, but has {:.3g} V left on it at the end of the capture", nominal_,
                     left.value),
         off_->start(), last_->time);
  }
}

void RailMeter::warn(const char* id, const std::string& message, Time from, Time to) {
  board_.warn({id, std::string(signal_name(supply_)), message, from, to});
}

}  // namespace vbyone::trace
