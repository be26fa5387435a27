// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "trace/judge/pwm_sampling.hpp"
#include "trace/judge/waveform_judge.hpp"

namespace vbyone::trace {

// The rules of the 24 V side: supply, PWM and BLON.
class ConverterJudge {
 public:
  ConverterJudge(Scoreboard& board, const Wires& wires, bool zero_duty_allowed);

  // `clock` is the one by which the PWM was sampled.
  void set_clock(const Clock& clock) { clock_ = clock; }
  // Call at each step.
  void step_pwm(SignalSet captured, const Instant& now);
  // Call after it, unless the PWM alone moved.
  void step_others(const Instant& now);
  void finish(SignalSet captured, Time start, const Instant& end);

  // High until a pulse is overdue.
  Level pwm_running() const { return meter_.running(); }

 private:
  std::optional<Instant> pwm_instant(std::optional<Time> time, Time lag) const;
  void judge_waveform(const std::optional<PwmCycle>& cycle, bool blon_captured, Time now);
  void judge_duty_hold(const Instant& now);
  void end_duty_hold(const Instant& now);
  void judge_pwm_order(const Instant& now);
  void judge_light_on(const Instant& now);

  Scoreboard& board_;
  const Wires& wires_;
  bool zero_duty_allowed_;

  Clock clock_;
  Time edge_doubt_ = 0;  // of the PWM's latest edge
  Time blur_ = 1;        // of its latest two
  PwmMeter meter_;
  PwmSampling sampling_{board_};
  WaveformJudge waveform_{board_};
  std::optional<Time> lit_since_;
  std::optional<Time> high_and_lit_since_;
  std::optional<Instant> duty_held_since_;
  std::optional<Instant> lit_before_pwm_;

  OnDelay power_to_pwm_{board_, kBacklightPowerToPwm};
  OnDelay power_to_light_{board_, kBacklightPowerToLight};
  OffDelay dark_to_power_off_{board_, kBacklightOff};
  Forbidden pwm_without_24v_{board_, kPwmWithout24v, kLongestPwmPhase};
  Forbidden light_without_24v_{board_, kLightWithout24v};
  Forbidden light_without_pwm_{board_, kLightWithoutPwm};
};

}  // namespace vbyone::trace
