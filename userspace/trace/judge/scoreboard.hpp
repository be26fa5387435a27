// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <vector>

#include "trace/result.hpp"

namespace vbyone::trace {

// Compares measurements with their limits, and keeps the worst. It ignores a rule with no limit.
class Scoreboard {
 public:
  explicit Scoreboard(const Datasheet& sheet);

  bool applies(Rule rule) const { return tallies_[rule].applies; }
  double limit(Rule rule) const { return tallies_[rule].result.limit.value; }
  Time resolution() const { return resolution_; }
  void set_resolution(Time resolution) { resolution_ = resolution; }
  bool any_broken() const { return any_broken_; }

  // The capture shows the end of the supply's rise, so the limit need not allow for it.
  void exclude_rise_time(Rule rule);

  void measure(Rule rule, double value, double uncertainty, Time from, Time to);
  // Does nothing if the first edge was not recorded.
  void interval(Rule rule, std::optional<Time> from, Time to);
  // So many whole periods, whose total length is known to within `doubt`.
  void frequency(Rule rule, std::int64_t periods, Time doubt, Time from, Time to);
  // A forbidden state, which lasted this long.
  void forbidden(Rule rule, Time from, Time to);
  // The capture put the rule to the test, though there was nothing to measure.
  void exercise(Rule rule) { tallies_[rule].exercised = true; }

  std::vector<RuleResult> results(SignalSet captured) const;

 private:
  struct Tally {
    RuleResult result;
    bool applies = false;
    bool exercised = false;
    bool too_coarse = false;
  };

  void record(Tally& tally, const Measurement& measurement, bool broken);

  PerRule<Tally> tallies_;
  Time resolution_ = 1;
  bool any_broken_ = false;
};

}  // namespace vbyone::trace
