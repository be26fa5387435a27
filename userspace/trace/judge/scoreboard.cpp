// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/scoreboard.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kBreachesKept = 8;
// A period of fewer samples may be the alias of a faster one.
constexpr Time kFewestSamplesPerPeriod = 4;
// Keeps rounding in floating point from turning exactly one sample into less than one.
constexpr double kJustUnder = 0.999;

// A result that is closer to its limit than the capture can tell counts as held only if the
// capture is at least this fine. A driver that waits no longer than it must is always that close.
double acceptable_uncertainty(const RuleResult& result) {
  if (result.info.unit == Unit::kPercent) return 0.5;
  if (result.info.unit == Unit::kUs) return 0.1;
  return std::max(result.limit.value / 100, 1.0);
}

std::string missing_channels(const RuleInfo& info, SignalSet captured) {
  std::string names = signal_names(info.needs_all & ~captured);
  if (info.needs_one != 0 && (info.needs_one & captured) == 0) {
    add_to_list(names, signal_names(info.needs_one, " or "));
  }
  return names;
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
}

void Scoreboard::exclude_rise_time(Rule rule) {
  Limit& limit = tallies_[rule].result.limit;
  if (limit.rise_ms > 0)
    limit = {limit.value - limit.rise_ms, limit.symbol_after_rise, limit.source};
}

void Scoreboard::measure(Rule rule, double value, double uncertainty, Time from, Time to) {
  Tally& tally = tallies_[rule];
  if (!tally.applies) return;
  const double excess = value - tally.result.limit.value;
  const double margin = tally.result.info.bound == Bound::kAtLeast ? excess : 0 - excess;
  const Measurement measurement{value, margin, uncertainty * kJustUnder, from, to};
  if (measurement.close() && measurement.uncertainty > acceptable_uncertainty(tally.result)) {
    tally.too_coarse = true;
  }
  record(tally, measurement, margin < 0 && !measurement.close());
}

void Scoreboard::interval(Rule rule, std::optional<Time> from, Time to) {
  if (!from) return;
  // Edges seen in the wrong order were in the wrong order, however coarse the samples.
  measure(rule, to_ms(to - *from), to < *from ? 0 : to_ms(resolution_), *from, to);
}

void Scoreboard::frequency(Rule rule, std::int64_t periods, Time doubt, Time from, Time to) {
  const double hertz = static_cast<double>(periods) / to_seconds(to - from);
  if ((to - from) / periods < kFewestSamplesPerPeriod * resolution_) {
    tallies_[rule].too_coarse = true;
  }
  measure(rule, hertz, hertz * to_ms(doubt) / to_ms(to - from), from, to);
}

void Scoreboard::forbidden(Rule rule, Time from, Time to) {
  if (!applies(rule)) return;
  record(tallies_[rule], {to_ms(to - from), to_ms(from - to), 0, from, to}, true);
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

std::vector<RuleResult> Scoreboard::results(SignalSet captured) const {
  std::vector<RuleResult> results;
  for (const Tally& tally : tallies_) {
    if (!tally.applies) continue;
    RuleResult& result = results.emplace_back(tally.result);
    const std::string missing = missing_channels(result.info, captured);
    // Some of a rule's channels can be enough to break it, but never to show that it held.
    if (result.times_broken > 0) {
      result.verdict = Verdict::kBroken;
    } else if (!missing.empty()) {
      result.reason = "needs " + missing;
      result.worst.reset();
      result.times_measured = 0;
    } else if (tally.too_coarse) {
      result.reason = "needs a higher sample rate";
    } else if (!tally.exercised) {
      result.reason = "did not occur";
    } else {
      result.verdict = Verdict::kHeld;
    }
  }
  return results;
}

}  // namespace vbyone::trace
