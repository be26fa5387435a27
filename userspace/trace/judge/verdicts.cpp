// SPDX-License-Identifier: GPL-2.0-only
// The scoreboard's last step: from the tallies to a report's verdicts.
#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"
#include "trace/judge/scoreboard.hpp"

namespace vbyone::trace {
namespace {

std::string missing_channels(const RuleInfo& info, SignalSet captured) {
  std::string names = signal_names(info.needs_all & ~captured);
  if (info.needs_one != 0 && (info.needs_one & captured) == 0) {
    add_to_list(names, signal_names(info.needs_one, " or "));
  }
  return names;
}

std::string reason_for(const RuleResult& result) {
  if (result.gap == Gap::kSampleRate) return "needs a higher sample rate";
  if (result.gap == Gap::kTooClose) return "too close to the limit to tell";
  if (result.gap == Gap::kUnreadable) return "in doubt; see the warnings";
  if (result.gap == Gap::kCondition) return fmt::format("holds if {}", result.limit.unless);
  return "did not occur";
}

}  // namespace

// Some of a rule's channels can be enough to break it, but never to show that it held.
void Scoreboard::conclude(Tally& tally, SignalSet captured, SignalSet voltages) {
  RuleResult& result = tally.result;
  const RuleInfo& info = result.info;
  const SignalSet there = info.phase == Phase::kVoltages ? voltages : captured;
  const std::string missing = missing_channels(info, there);
  if (result.times_broken > 0) {
    result.verdict = Verdict::kBroken;
    result.gap = Gap::kNone;
  } else if (!missing.empty()) {
    result.gap = info.phase == Phase::kVoltages ? Gap::kVoltages : Gap::kSignals;
    result.reason =
        "needs " + (result.gap == Gap::kVoltages ? "voltages at the connector" : missing);
    result.missing =
        (info.needs_all & ~there) | ((info.needs_one & there) == 0 ? info.needs_one : 0);
    result.worst.reset();
    result.times_measured = 0;
  } else if (result.gap == Gap::kNone && tally.exercised) {
    result.verdict = Verdict::kHeld;
  } else {
    if (result.gap == Gap::kNone) result.gap = Gap::kDidNotOccur;
    result.reason = reason_for(result);
  }
  if (result.gap != Gap::kSampleRate) result.rate_needed_hz = 0;
}

void Scoreboard::warn_if_too_close(const Tally& tally) {
  const RuleResult& result = tally.result;
  if (!tally.too_close || (result.gap != Gap::kSampleRate && result.gap != Gap::kTooClose)) return;
  const Measurement& close = *tally.too_close;
  // A rise spans few samples in most captures, so that alone is no cause for doubt.
  const bool is_rise = result.info.phase == Phase::kVoltages && result.info.unit == Unit::kMs;
  if (is_rise && (close.margin >= 0 || close.from == close.to)) return;
  const std::string_view unit = unit_name(result.info.unit);
  warn({"too-close", result.id,
        result.info.bound == Bound::kNever
            ? fmt::format("{} may be broken: the capture cannot tell which edge came first",
                          result.id)
            : fmt::format("{0} may be broken: it reads {1:.6g} {2} against a limit of {3:.6g} {2}, "
                          "and may be off by {4:.2g} {2}",
                          result.id, close.value, unit, result.limit.value, close.uncertainty),
        close.from, close.to});
}

// A chain says nothing new where the edge in its middle can be trusted.
void Scoreboard::drop_needless_chains() {
  for (const Chain& chain : kChains) {
    const auto is_open = [&](Rule rule) {
      const Gap gap = tallies_[rule].result.gap;
      return !applies(rule) ||
             (gap != Gap::kNone && gap != Gap::kDidNotOccur && !tallies_[rule].too_close);
    };
    const bool has_ends = tallies_[chain.whole].result.gap != Gap::kSignals;
    if (!has_ends || (!is_open(chain.first) && !is_open(chain.second)))
      tallies_[chain.whole].applies = false;
  }
}

void Scoreboard::report(SignalSet voltages, Report& report) {
  for (Tally& tally : tallies_) {
    if (!tally.applies) continue;
    conclude(tally, report.captured, voltages);
    warn_if_too_close(tally);
  }
  drop_needless_chains();
  for (const Tally& tally : tallies_) {
    if (tally.applies) report.rules.push_back(tally.result);
  }
  report.warnings = warnings_;
  std::erase_if(report.warnings, [&](const Warning& warning) {
    const std::optional<Rule> rule = find_rule(warning.subject);
    return rule && !applies(*rule);
  });
  std::stable_sort(report.warnings.begin(), report.warnings.end(),
                   [](const Warning& a, const Warning& b) { return a.from < b.from; });
}

}  // namespace vbyone::trace
