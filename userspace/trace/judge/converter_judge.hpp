// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "trace/judge/waveform_judge.hpp"

namespace vbyone::trace {

// The rules of the 24 V side: supply, PWM and BLON.
class ConverterJudge {
 public:
  ConverterJudge(Scoreboard& board, const Wires& wires, bool zero_duty_allowed);

  void step(SignalSet captured, Time now);
  void finish(Time end);
  // High until a pulse is overdue.
  Level pwm_running() const { return meter_.running(); }

 private:
  void judge_waveform(const std::optional<PwmCycle>& cycle, bool blon_captured, Time now);
  void judge_duty_hold(Time now);
  void end_duty_hold(Time now);
  void judge_pwm_order(Time now);
  void judge_light_on(Time now);

  Scoreboard& board_;
  const Wires& wires_;
  bool zero_duty_allowed_;

  PwmMeter meter_;
  WaveformJudge waveform_{board_};
  std::optional<Time> lit_since_;
  std::optional<Time> high_and_lit_since_;
  std::optional<Time> duty_held_since_;
  std::optional<Time> lit_before_pwm_;

  OnDelay power_to_pwm_{board_, kBacklightPowerToPwm};
  OffDelay dark_to_power_off_{board_, kBacklightOff};
  Forbidden pwm_without_24v_{board_, kPwmWithout24v, kLongestPwmPhase};
  Forbidden light_without_24v_{board_, kLightWithout24v};
  Forbidden light_without_pwm_{board_, kLightWithoutPwm};
};

}  // namespace vbyone::trace
