// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/judge/pwm_drift.hpp"
#include "trace/judge/scoreboard.hpp"

namespace vbyone::trace {

// Takes back each verdict on the PWM that its sample rate cannot support.
//
// A high sample proves that the PWM ran. A low one proves little: pulses can fall between the
// samples, and a PWM that is faster than half the rate looks like a slow one, its alias. So the
// question for each breach is whether a legal PWM could look like this, and for each rule that
// held, whether an illegal one could.
class PwmSampling {
 public:
  explicit PwmSampling(Scoreboard& board) : board_(board) {}

  void add(const PwmCycle& cycle, const Clock& clock);
  void finish(const Clock& clock, Time start, Time end);

 private:
  struct Sight;
  Sight sight(const Clock& clock) const;
  void check_waveform(const Sight& seen);
  void check_order(const Sight& seen);
  // Says which of the two verdicts the samples can support, and takes back any other.
  void allow(Rule rule, bool held, bool broken);

  Scoreboard& board_;
  std::uint64_t cycles_ = 0;
  std::uint64_t narrow_cycles_ = 0;  // with a phase of a single sample
  Time last_length_ = 0;
  int run_ = 0;
  Time period_ = 0;  // the longest that came three times in a row

  double rate_needed_hz_ = 0;
  bool limited_ = false;
  std::string withdrawn_;
};

}  // namespace vbyone::trace
