// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "trace/signal.hpp"

namespace vbyone::trace {

// A voltage reads high once it reaches `high`, and low again once it is down to `low`.
struct Threshold {
  double low = 0;
  double high = 0;
};

struct Options {
  // In place of the datasheet's: by rule id, in the rule's unit.
  std::map<std::string, double> limits = {};
  // The channel that carries a signal. An empty name leaves the signal out.
  std::map<Signal, std::string> channels = {};
  SignalSet inverted = 0;
  std::map<Signal, Threshold> thresholds = {};
  std::optional<Threshold> common_threshold = {};  // for the other analogue channels
  std::optional<double> sample_rate_hz = {};
  // What a channel's readings are multiplied by, for a probe that the instrument was not told of.
  std::map<Signal, double> scales = {};
  std::optional<double> common_scale = {};  // for the other analogue channels
};

// Each takes the value of one command-line option, and throws UsageError.
void add_mappings(Options& options, std::string_view text);    // vdd=D0,blon=D1
void add_inversions(Options& options, std::string_view text);  // vdd,lockn
void add_thresholds(Options& options, std::string_view text);  // 1.5 or vdd=6,pwm=0.8:2
void add_scales(Options& options, std::string_view text);      // 10 or vdd=10,blon=0.1
void add_limits(Options& options, std::string_view text);      // off-on=1500
void set_sample_rate(Options& options, std::string_view text);

}  // namespace vbyone::trace
