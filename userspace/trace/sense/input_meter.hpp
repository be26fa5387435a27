// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/sense/levels.hpp"

namespace vbyone::trace {

struct LevelRules {
  Rule min_high, max_high, max_low;
};

constexpr LevelRules level_rules(Signal signal) {
  if (signal == kBlon) return {kBlonMinHigh, kBlonMaxHigh, kBlonMaxLow};
  if (signal == kPwm) return {kPwmMinHigh, kPwmMaxHigh, kPwmMaxLow};
  return {kInputMinHigh, kInputMaxHigh, kInputMaxLow};
}

// The rules on the high and the low level of one logic input.
//
// An edge passes through every voltage between the two. So a level is what the input settles at,
// or what it stays at for longer than any edge may take.
class InputMeter {
 public:
  InputMeter(Scoreboard& board, Signal signal);

  void add(const Point& point, const NoiseMeter& noise);
  void finish(const NoiseMeter& noise);

 private:
  struct Side {
    Side(Scoreboard& board, Rule limit, double outward);

    Rule rule;
    double sign;  // of the way that is further from the other level
    Excursion by_samples, by_medians;
    Smoother smoother;
    std::optional<Reading> best;
    std::optional<Point> furthest;
    std::uint64_t visits = 0;
    Time first = 0;
    Time last = 0;
  };

  void add_median(Side& side, const std::optional<Reading>& median);
  void finish(Side& side, const NoiseMeter& noise);

  Scoreboard& board_;
  Signal signal_;
  Side high_, low_;
  VoltageLimit max_high_;
  Time start_ = 0;
  Time end_ = 0;
};

}  // namespace vbyone::trace
