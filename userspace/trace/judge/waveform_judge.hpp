// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "trace/judge/pwm_meter.hpp"

namespace vbyone::trace {

// The rules on PWM frequency and duty.
//
// Only a length that repeats is taken for the period. A single odd cycle is a start, a stop or a
// spell at 100%.
class WaveformJudge {
 public:
  explicit WaveformJudge(Scoreboard& board) : board_(board) {}

  // How far the length of a pulse or of a period may be off.
  void set_doubt(Time doubt) { doubt_ = doubt; }

  void add(const PwmCycle& cycle);
  void add_full_duty(Time from, Time to);
  // The next cycle, if any, does not follow on from the last.
  void end_run();

 private:
  bool same_length(Time a, Time b) const;
  bool equal_length(Time a, Time b) const;
  bool spans_full_periods(const PwmCycle& cycle) const;
  void judge_duty(const PwmCycle& cycle);

  Scoreboard& board_;
  Time doubt_ = 1;
  // The latest run of cycles of one length.
  PwmCycle first_;
  PwmCycle last_;
  std::int64_t count_ = 0;
  Time period_ = 0;         // of the last run that was long enough to judge
  Time steady_length_ = 0;  // the last to come twice in a row
};

}  // namespace vbyone::trace
