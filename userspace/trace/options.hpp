// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <map>
#include <optional>
#include <string>

#include "trace/signal.hpp"

namespace vbyone::trace {

// A voltage reads high once it reaches `high`, and low again once it is down to `low`.
struct Threshold {
  double low = 0;
  double high = 0;
};

struct Options {
  // In place of the datasheet's, by rule id.
  std::map<std::string, double> limits_ms = {};
  std::map<std::string, double> waveform_limits = {};  // in Hz or percent
  // The channel that carries a signal. An empty name leaves the signal out.
  std::map<Signal, std::string> channels = {};
  SignalSet inverted = 0;
  std::map<Signal, Threshold> thresholds = {};
  std::optional<double> sample_rate_hz = {};
};

}  // namespace vbyone::trace
