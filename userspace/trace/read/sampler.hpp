// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/read/channels.hpp"

namespace vbyone::trace {

// Turns the values that a reader finds into samples: applies thresholds and inversion, and passes
// on only the instants at which something changes.
class Sampler {
 public:
  Sampler(const Assignment& assignment, const Options& options, const LineReader& lines,
          SampleSink& sink);

  void set_resolution(Time resolution) { sample_.resolution = resolution; }
  // The values that follow belong to this instant. Throws if time goes backwards.
  void move_to(Time time);

  void set_level(Signal signal, Level level);
  void set_volts(Signal signal, double volts);
  Level level(Signal signal) const { return sample_.levels[signal]; }

  // Throws if there was no sample, or if a voltage swung without reaching a threshold that was not
  // given for that very signal.
  void finish();

 private:
  void flush();

  const Options& options_;
  const LineReader& lines_;
  SampleSink& sink_;
  PerSignal<Threshold> thresholds_;
  PerSignal<double> peak_volts_{};
  Sample sample_;
  Sample sent_;
  bool timed_ = false;
  bool started_ = false;
};

}  // namespace vbyone::trace
