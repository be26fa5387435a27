// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/scoreboard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace vbyone::trace {
namespace {

constexpr std::size_t kBreachesKept = 8;
// Keeps rounding in floating point from turning exactly one sample into less than one.
constexpr double kJustUnder = 0.999;

// A doubt this small leaves a rule held. No instrument's crystal tells time better than 0.01%, and
// a driver that waits no longer than it must is always that close.
double negligible(const RuleResult& result) {
  const double crystal = result.limit.value / 10'000;
  switch (result.info.unit) {
    case Unit::kMs:
      return std::max(crystal, 0.001);
    case Unit::kUs:
      return 0.001;
    case Unit::kPercent:
      return 0.01;
    case Unit::kHz:
      return crystal;
    case Unit::kVolts:
      break;
  }
  return 0;
}

// The next of 1, 2, 5, 10 and so on, as instruments offer them.
double round_rate_up(double hertz) {
  const double decade = std::pow(10, std::floor(std::log10(hertz)));
  for (const double step : {1, 2, 5}) {
    if (hertz <= step * decade * 1.001) return step * decade;
  }
  return 10 * decade;
}

// Some rules also take what they can from a signal that they do not need.
SignalSet signals_used(const RuleInfo& info) {
  const SignalSet needed = info.needs_all | info.needs_one;
  if (needed == bit(kPwm)) return needed | bit(kBlon);
  if (info.rule == kBacklightOff) return needed | bit(kVbl);
  if (info.rule == kVideoToLight || info.rule == kLightWithoutVideo) return needed | bit(kVdd);
  return info.rule == kPowerToVideo ? needed | bit(kLockn) : needed;
}

}  // namespace

Scoreboard::Scoreboard(const Datasheet& sheet) {
  for (const RuleInfo& info : all_rules()) {
    Tally& tally = tallies_[info.rule];
    tally.applies = sheet.limits[info.rule].has_value();
    tally.result.id = info.id;
    tally.result.info = info;
    tally.result.limit = sheet.limits[info.rule].value_or(Limit{});
  }
  // On a converter, half of this rule is about 24 V.
  if (applies(kLightWithout24v)) tallies_[kBacklightOff].result.info.needs_all |= bit(kVbl);
}

void Scoreboard::set_resolution(Time resolution, bool shared) {
  resolution_ = resolution;
  shared_ = shared;
}

void Scoreboard::exclude_rise_time(Rule rule) {
  Limit& limit = tallies_[rule].result.limit;
  if (limit.rise_ms > 0)
    limit = {limit.value - limit.rise_ms, limit.symbol_after_rise, limit.source};
}

void Scoreboard::untimed(Rule rule, const Reading& reading) {
  Tally& tally = tallies_[rule];
  if (!tally.applies) return;
  const RuleResult& result = tally.result;
  const double excess = reading.value - result.limit.value;
  const double margin = result.info.bound == Bound::kAtLeast ? excess : 0 - excess;
  const bool limit_is_below = (margin >= 0) == (result.info.bound == Bound::kAtLeast);
  const double uncertainty = (limit_is_below ? reading.below : reading.above) * kJustUnder;
  const Measurement measurement{reading.value, margin, uncertainty, reading.from, reading.to};
  const bool past = margin < 0 && !measurement.close();
  if (measurement.close() && uncertainty > negligible(result)) {
    const bool blurred = result.info.unit == Unit::kMs && uncertainty > 3 * to_ms(resolution_);
    leave_open(tally, measurement, result.info.unit != Unit::kVolts && !blurred);
  }
  if (past && !result.limit.unless.empty()) {
    doubt(rule, Gap::kCondition);
    warn({"conditional", result.id,
          fmt::format("{} is {:.3g} {}, and {} asks for {} unless {}", result.id, reading.value,
                      unit_name(result.info.unit), result.limit.symbol, result.limit.value,
                      result.limit.unless),
          reading.from, reading.to});
  }
  record(tally, measurement, past && result.limit.unless.empty());
}

void Scoreboard::measure(Rule rule, const Reading& reading) {
  untimed(rule, reading);
  RuleResult& result = tallies_[rule].result;
  result.timed = result.info.unit != Unit::kVolts;
}

bool Scoreboard::is_sharp(const Instant& from, const Instant& to) const {
  return shared_ && from.late == 0 && to.early <= resolution_;
}

Reading Scoreboard::between(const Instant& from, const Instant& to) const {
  Reading reading{to_ms(to.time - from.time),
                  to_ms(std::max(to.early, resolution_)) + to_ms(from.late),
                  to_ms(std::max(from.early, resolution_)) + to_ms(to.late), from.time, to.time};
  // Edges seen in one order were in that order, however coarse the samples.
  if (reading.value < 0 && is_sharp(to, from)) reading.above = 0;
  if (reading.value > 0 && is_sharp(from, to))
    reading.below = std::min(reading.below, reading.value);
  return reading;
}

void Scoreboard::interval(Rule rule, const std::optional<Instant>& from, const Instant& to) {
  if (from) measure(rule, between(*from, to));
}

void Scoreboard::order(Rule rule, const std::optional<Instant>& first, const Instant& second) {
  Tally& tally = tallies_[rule];
  if (!first || !tally.applies) return;
  // Most pairs of edges are far apart, and a PWM brings millions.
  if (second.time - first->time > std::max(second.early, resolution_) + first->late) return;
  const Reading gap = between(*first, second);
  if (gap.below * kJustUnder - gap.value <= negligible(tally.result)) return;
  leave_open(tally, {0, 0, gap.below, gap.from, gap.to}, gap.below <= 3 * to_ms(resolution_));
}

void Scoreboard::frequency(Rule rule, std::int64_t periods, Time doubt, Time from, Time to) {
  const double hertz = static_cast<double>(periods) / to_seconds(to - from);
  const double share = to_ms(doubt) / to_ms(to - from);
  // The less the time, the more the hertz: the doubt is not the same both ways.
  measure(rule, {hertz, hertz * share / (1 + share), hertz * share / std::max(1 - share, 0.01),
                 from, to});
}

void Scoreboard::forbidden(Rule rule, const Instant& from, const Instant& to) {
  Tally& tally = tallies_[rule];
  if (!tally.applies) return;
  const Reading span = between(from, to);
  if (is_sharp(from, to) || span.value > span.below * kJustUnder) {
    record(tally, {span.value, 0 - span.value, 0, from.time, to.time}, true);
  } else {
    leave_open(tally, {span.value, 0 - span.value, span.below, from.time, to.time},
               span.below <= 3 * to_ms(resolution_));
  }
}

void Scoreboard::record(Tally& tally, const Measurement& measurement, bool broken) {
  RuleResult& result = tally.result;
  tally.exercised = true;
  ++result.times_measured;
  // A certain breach outranks a doubtful measurement, even one that looks worse.
  const bool worse = !result.worst || measurement.margin < result.worst->margin;
  if (result.times_broken == 0 ? broken || worse : broken && worse) result.worst = measurement;
  if (!broken) return;
  any_broken_ = true;
  ++result.times_broken;
  if (result.first_breaches.size() < kBreachesKept) result.first_breaches.push_back(measurement);
}

void Scoreboard::leave_open(Tally& tally, const Measurement& measurement,
                            bool for_want_of_samples) {
  if (tally.too_close) return;
  tally.too_close = measurement;
  tally.exercised = true;
  const RuleResult& result = tally.result;
  // Enough for the doubt to be 1% of the limit, and at least ten times as many samples.
  const double finer =
      result.limit.value > 0 ? 100 * measurement.uncertainty / result.limit.value : 0;
  doubt(result.info.rule, for_want_of_samples ? Gap::kSampleRate : Gap::kTooClose,
        std::clamp(finer, 10.0, 1e4) / to_seconds(resolution_));
}

void Scoreboard::doubt(Rule rule, Gap gap, double rate_needed_hz) {
  RuleResult& result = tallies_[rule].result;
  if (result.gap == Gap::kNone || result.gap == Gap::kTooClose || gap > Gap::kTooClose)
    result.gap = gap;
  if (gap == Gap::kSampleRate) {
    result.rate_needed_hz = std::max(result.rate_needed_hz, round_rate_up(rate_needed_hz));
  }
}

void Scoreboard::withdraw(Rule rule, Gap gap, double rate_needed_hz) {
  doubt(rule, gap, rate_needed_hz);
  Tally& tally = tallies_[rule];
  tally.too_close.reset();
  tally.result.times_broken = tally.result.times_measured = 0;
  tally.result.first_breaches.clear();
  tally.result.worst.reset();
}

void Scoreboard::distrust(Signal signal) {
  for (const RuleInfo& info : all_rules()) {
    if (info.phase != Phase::kVoltages && has(signals_used(info), signal)) {
      withdraw(info.rule, Gap::kUnreadable);
    }
  }
}

void Scoreboard::warn(const Warning& warning) {
  for (Warning& known : warnings_) {
    if (known.id == warning.id && known.subject == warning.subject) {
      ++known.times;
      return;
    }
  }
  warnings_.push_back(warning);
}

}  // namespace vbyone::trace
