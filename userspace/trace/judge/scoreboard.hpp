// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trace/judge/sample.hpp"
#include "trace/result.hpp"

namespace vbyone::trace {

// A value in a rule's unit. The true one is from `value - below` to `value + above`.
struct Reading {
  double value = 0;
  double below = 0;
  double above = 0;
  Time from = 0;
  Time to = 0;
};

// Compares readings with their limits, and keeps the worst. It ignores a rule with no limit.
//
// A rule is broken by one reading that is certainly past its limit, and held only if every reading
// is certainly within.
class Scoreboard {
 public:
  explicit Scoreboard(const Datasheet& sheet);

  bool applies(Rule rule) const { return tallies_[rule].applies; }
  double limit(Rule rule) const { return tallies_[rule].result.limit.value; }
  bool broken(Rule rule) const { return tallies_[rule].result.times_broken > 0; }
  bool any_broken() const { return any_broken_; }
  const std::optional<Measurement>& worst(Rule rule) const { return tallies_[rule].result.worst; }

  Time resolution() const { return resolution_; }
  // `shared`: all signals were sampled together, so the order of their edges is certain.
  void set_resolution(Time resolution, bool shared);
  // The capture shows the end of the supply's rise, so the limit need not allow for it.
  void exclude_rise_time(Rule rule);

  void measure(Rule rule, const Reading& reading);
  // Both do nothing if the first edge was not recorded.
  void interval(Rule rule, const std::optional<Instant>& from, const Instant& to);
  // For a forbidden state that did not show: the two edges must have come in this order.
  void order(Rule rule, const std::optional<Instant>& first, const Instant& second);
  Reading between(const Instant& from, const Instant& to) const;
  // So many whole periods, whose total length is known to within `doubt`.
  void frequency(Rule rule, std::int64_t periods, Time doubt, Time from, Time to);
  // A forbidden state, which lasted this long.
  void forbidden(Rule rule, const Instant& from, const Instant& to);
  // The capture put the rule to the test, though it has no interval to show for it.
  void exercise(Rule rule) { tallies_[rule].exercised = true; }
  // As measure(), for a reading that is no interval between edges, and so makes no capture pass.
  void untimed(Rule rule, const Reading& reading);

  // The rule cannot count as held.
  void doubt(Rule rule, Gap gap, double rate_needed_hz = 0);
  // The rule can count neither as held nor as broken.
  void withdraw(Rule rule, Gap gap, double rate_needed_hz = 0);
  // Withdraws each rule on times that rests on the signal.
  void distrust(Signal signal);
  // Keeps the first of each id and subject, and counts the others.
  void warn(const Warning& warning);

  // `voltages`: the signals whose voltage at the connector was captured.
  void report(SignalSet voltages, Report& report);

 private:
  struct Tally {
    RuleResult result;
    bool applies = false;
    bool exercised = false;
    std::optional<Measurement> too_close;  // the first
  };

  void record(Tally& tally, const Measurement& measurement, bool broken);
  void leave_open(Tally& tally, const Measurement& measurement, bool for_want_of_samples);
  void conclude(Tally& tally, SignalSet captured, SignalSet voltages);
  void warn_if_too_close(const Tally& tally);
  void drop_needless_chains();
  // The two edges came in this order for certain, however close they are.
  bool is_sharp(const Instant& from, const Instant& to) const;

  PerRule<Tally> tallies_;
  std::vector<Warning> warnings_;
  Time resolution_ = 1;
  bool shared_ = true;
  bool any_broken_ = false;
};

}  // namespace vbyone::trace
