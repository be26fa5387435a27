// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "trace/judge/pwm_meter.hpp"
#include "trace/judge/sequence.hpp"
#include "trace/result.hpp"

namespace vbyone::trace {

// Keeps the few events that a report shows, however long the capture is.
class TimelineRecorder {
 public:
  void step(const Wires& wires, Level pwm_running, Time now);
  // The same, but quicker, for an instant at which only the PWM moved.
  void step_pwm(const Wires& wires, Level pwm_running, Time now);
  // Call once something is broken: the first call moves the timeline there.
  void focus();
  Timeline finish(Time end);

 private:
  struct PulseTrain {
    Signal signal;
    Level idle;
    Time longest_pause;
    std::optional<Time> paused_at = {};
  };

  void end_if_over(PulseTrain& train, Time now);
  void show(Signal signal, Level level, Time time);

  bool started_ = false;
  bool focused_ = false;
  Levels shown_{};
  std::array<PulseTrain, 2> trains_ = {
      {{kPwm, kLow, kLongestPwmPhase}, {kScl, kHigh, 20 * kMillisecond}}};
  Timeline kept_;
  Timeline recent_;
};

}  // namespace vbyone::trace
