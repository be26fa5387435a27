// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/sampler.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vbyone::trace {
namespace {

// Innolux's input levels. AUO's highs are higher, so they read as high too.
constexpr Threshold kLogic = {0.8, 2.0};

// 10% of 12 V, with room for noise. Assumed: Innolux says only "fully discharged".
constexpr Threshold kDischarged = {1.2, 1.5};

// A supply is on from 90% of its nominal voltage, where the datasheets' rise times end.
constexpr Threshold default_threshold(Signal signal) {
  if (signal == kVdd) return {9.6, 10.8};
  if (signal == kVbl) return {19.2, 21.6};
  return kLogic;
}

}  // namespace

Sampler::Sampler(const Assignment& assignment, const Options& options, const LineReader& lines,
                 SampleSink& sink)
    : options_(options), lines_(lines), sink_(sink) {
  SignalSet captured = 0;
  for (const Signal signal : kSignals) {
    if (assignment[signal]) captured |= bit(signal);
    const auto given = options.thresholds.find(signal);
    thresholds_[signal] = given != options.thresholds.end()
                              ? given->second
                              : options.common_threshold.value_or(default_threshold(signal));
  }
  sink_.begin(captured);
}

void Sampler::move_to(Time time) {
  if (timed_ && time < sample_.time) {
    lines_.fail(fmt::format("time goes back from {} s to {} s; export one capture, in time order",
                            to_seconds(sample_.time), to_seconds(time)));
  }
  const bool changed = sample_.levels != sent_.levels || sample_.discharged != sent_.discharged;
  if (timed_ && time > sample_.time && (!started_ || changed)) flush();
  sample_.time = time;
  timed_ = true;
}

void Sampler::set_level(Signal signal, Level level) {
  sample_.levels[signal] = (options_.inverted & bit(signal)) != 0 ? inverse(level) : level;
}

void Sampler::set_volts(Signal signal, double volts) {
  const Threshold& threshold = thresholds_[signal];
  peak_volts_[signal] = std::max(peak_volts_[signal], volts);
  if (volts >= threshold.high) {
    set_level(signal, kHigh);
  } else if (volts <= threshold.low) {
    set_level(signal, kLow);
  }

  // A lower threshold means that the probe is on the rail's switch or behind a divider.
  const bool on_rail = (signal == kVdd || signal == kVbl) &&
                       (options_.inverted & bit(signal)) == 0 &&
                       threshold.high >= default_threshold(signal).high;
  if (!on_rail) return;
  sample_.settled_supplies |= bit(signal);
  if (signal == kVdd && volts <= kDischarged.low) sample_.discharged = kHigh;
  if (signal == kVdd && volts >= kDischarged.high) sample_.discharged = kLow;
}

void Sampler::finish() {
  if (!timed_) lines_.fail("the file ends before its first sample; export the capture again");
  for (const Signal signal : kSignals) {
    const double peak = peak_volts_[signal];
    // One threshold for all may be meant to hide noise, but not a whole logic swing.
    const double noise = options_.common_threshold ? kLogic.high : kLogic.low;
    if (peak > noise && peak < thresholds_[signal].high && !options_.thresholds.contains(signal)) {
      lines_.fail_file(fmt::format(
          "{0} peaks at {1:.3g} V, below the {2} V at which it counts as on; check the probe's "
          "attenuation, or give --threshold {0}=VOLTS",
          signal_name(signal), peak, thresholds_[signal].high));
    }
  }
  flush();
}

void Sampler::flush() {
  sink_.step(sample_);
  sent_ = sample_;
  started_ = true;
}

}  // namespace vbyone::trace
