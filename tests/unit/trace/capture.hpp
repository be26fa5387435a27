// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <fmt/core.h>

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "trace/check.hpp"
#include "trace/report/svg.hpp"
#include "trace/report/text.hpp"

namespace vbyone::trace {

inline constexpr std::string_view kP650 = "P650QVF03.0";
inline constexpr std::string_view kT850 = "T850QVN03.4";
inline constexpr std::string_view kS850 = "S850DJJ-T03";
inline constexpr std::string_view kS500 = "S500DJ2-KS5";
inline constexpr std::string_view kS485 = "S485AJ1-A01";

using Ids = std::vector<std::string>;

// A made-up capture, with times in milliseconds. A channel starts low when it is first named.
class Capture {
 public:
  Capture& set(Signal signal, double at, char value);
  Capture& high(Signal signal, double from) { return set(signal, from, '1'); }
  Capture& high(Signal signal, double from, double to) {
    return set(signal, from, '1').set(signal, to, '0');
  }
  Capture& low(Signal signal, double from, double to) {
    return set(signal, from, '0').set(signal, to, '1');
  }
  // The last period is cut off at `to`, as when a PWM is disabled.
  Capture& pwm(double from, double to, double hertz, double percent);
  Capture& end(double at);

  // As an analyser with this sample period sees it: each edge at the next sample.
  Capture sampled(Time period) const;

  // With exact edges, unless it was sampled.
  std::string vcd() const;
  // One row for each sample, with no heading: the time in seconds, then the channels as 0 or 1.
  std::string rows(double sample_ms) const;
  std::string names() const;

  Report check(std::string_view model, const Options& options = {}) const;
  Ids broken(std::string_view model, const Options& options = {}) const {
    return check(model, options).ids(Verdict::kBroken);
  }

 private:
  struct Change {
    Time time;
    Signal signal;
    char value;
  };
  std::vector<Change> in_order() const;

  std::vector<Change> changes_;
  SignalSet signals_ = 0;
  Time end_ = 0;
  bool is_sampled_ = false;
};

// A made-up oscilloscope record. Each channel is a function from milliseconds to volts.
using Wave = std::function<double(double)>;
struct Scope {
  std::map<Signal, Wave> channels;
  double step_ms = 1;
  double from = -200;
  double to = 1300;

  Scope with(Signal signal, Wave wave) const;
  std::string csv() const;
  Report check(std::string_view model = kP650, const Options& options = {}) const;
};

// A straight rise from 0 V.
Wave rise(double at, double volts, double length_ms = 1e-6);
// A legal power-on of the P650QVF03.0, with no PWM in sight.
Scope legal_power_on();

// Two legal power cycles of an Innolux panel, with 10 ms to spare in each interval.
Capture legal_innolux_cycles();

Report check_text(const std::string& text, std::string_view model, const Options& options = {});
// The message of the Error that checking throws, with "capture" as the file's name.
std::string error_from(const std::string& text, const Options& options = {});
// The ids of its warnings.
Ids warnings_of(const Report& report);
// The worst value, or NaN.
double measured(const Report& report, std::string_view id);
// What the capture shows from 12 V on to video, in milliseconds.
double power_to_video(const std::string& text, const Options& options = {});

}  // namespace vbyone::trace
