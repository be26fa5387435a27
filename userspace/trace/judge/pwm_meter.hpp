// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <utility>

#include "trace/judge/sequence.hpp"

namespace vbyone::trace {

// A level that lasts longer is steady (0% or 100%), and no part of a period.
inline constexpr Time kLongestPwmPhase = 100 * kMillisecond;

// From one rising edge to the next.
struct PwmCycle {
  Time start = 0;
  Time high = 0;
  Time length = 0;

  Time low() const { return length - high; }
  Time end() const { return start + length; }
};

// Tells from a PWM waveform when it runs and when its setting changes.
//
// A new setting takes effect at the start of a period, but shows only at the first edge that
// differs. Each rule is given the instant that favours the capture, so that a breach is certain.
class PwmMeter {
 public:
  // `longest_period` is the longest legal one: a PWM has not stopped until that has passed.
  explicit PwmMeter(Time longest_period) : longest_period_(longest_period) {}

  // Call at each step, whether or not the pin moved. Returns the cycle that has just ended.
  std::optional<PwmCycle> update(const Wire& pin, Time now, Time resolution);

  // When the waveform first departed from its setting, if it did so since the last update.
  std::optional<Time> change() const { return change_; }
  // When the next pulse was due, if the last update was the first to find it missing.
  std::optional<Time> stop() const { return stop_; }

  Level running() const { return running_; }
  // No value if that was before the capture began.
  std::optional<Time> running_since() const { return running_since_; }
  std::optional<Time> unchanged_since() const { return unchanged_since_; }

 private:
  void pass_time(Time now);
  void on_fall(Time now);
  std::optional<PwmCycle> on_rise(Time now);
  void depart(Time shown, std::optional<Time> began);

  Time longest_period_;
  Time tolerance_ = 0;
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
