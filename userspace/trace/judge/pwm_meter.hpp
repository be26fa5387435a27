// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <utility>

#include "trace/judge/pwm_drift.hpp"
#include "trace/judge/sequence.hpp"

namespace vbyone::trace {

// Tells from a PWM waveform when it runs and when its setting changes.
//
// A new setting takes effect at the start of a period, but shows only at the first edge that
// differs. Each rule is given the instant that favours the capture, so that a breach is certain.
class PwmMeter {
 public:
  // `longest_period` is the longest legal one: a PWM has not stopped until that has passed.
  explicit PwmMeter(Time longest_period) : longest_period_(longest_period) {}

  // Call at each step, whether or not the pin moved. Returns the cycle that has just ended.
  std::optional<PwmCycle> update(const Wire& pin, Time now, const Clock& clock);

  // When the waveform first departed from its setting, if it did so since the last update.
  std::optional<Time> change() const { return change_; }
  // The same, for a change so small that it took some periods to tell it from jitter.
  std::optional<Time> late_change() const { return late_change_; }
  // When the next pulse was due, if the last update was the first to find it missing.
  std::optional<Time> stop() const { return stop_; }

  Time jitter() const { return drift_.jitter(); }
  Level running() const { return running_; }
  // No value if that was before the capture began.
  std::optional<Time> running_since() const { return running_since_; }
  std::optional<Time> unchanged_since() const { return unchanged_since_; }
  // How much earlier than that it may have been.
  Time lag() const { return lag_; }

 private:
  void pass_time(Time now);
  void on_fall(Time now);
  std::optional<PwmCycle> on_rise(Time now);
  void look_for_drift(const PwmCycle& cycle, Time resolution);
  void depart(Time shown, std::optional<Time> began);

  Time longest_period_;
  Time tolerance_ = 0;
  PwmDrift drift_;
  Time lag_ = 0;
  std::optional<Time> late_change_;
  Level level_ = kUnknown;
  Time level_since_ = 0;
  std::optional<Time> rise_;
  std::optional<PwmCycle> setting_;  // the first cycle since the last change
  std::optional<PwmCycle> previous_;
  std::optional<Time> change_;
  std::optional<Time> stop_;
  Level running_ = kUnknown;
  std::optional<Time> running_since_;
  std::optional<Time> unchanged_since_;
};

}  // namespace vbyone::trace
