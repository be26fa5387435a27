// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/judge.hpp"

#include <utility>

namespace vbyone::trace {

Judge::Judge(const Datasheet& sheet)
    : board_(sheet), converter_(board_, wires_, sheet.zero_duty_allowed) {
  report_.model = sheet.model;
}

void Judge::step(const Sample& sample) {
  const Time now = sample.time;
  if (!std::exchange(started_, true)) report_.start = now;
  report_.end = now;
  report_.resolution = sample.resolution;
  board_.set_resolution(sample.resolution);
  if ((sample.settled_supplies & bit(kVdd)) != 0) {
    board_.exclude_rise_time(kPowerToVideo);
    board_.exclude_rise_time(kPowerToI2c);
  }
  if ((sample.settled_supplies & bit(kVbl)) != 0) {
    board_.exclude_rise_time(kBacklightPowerToPwm);
    board_.exclude_rise_time(kBacklightSupplyOn);
  }

  SignalSet changed = 0;
  for (const Signal signal : kSignals) {
    Wire& wire = wires_[signal];
    if (wire.level() != sample.levels[signal]) changed |= bit(signal);
    wire.update(sample.levels[signal], now);
    if (wire.rose() || wire.fell()) ++report_.edges;
  }
  // Nearly every edge of a long capture is the PWM's, which is nothing to the 12 V side.
  logic_is_behind_ = changed == bit(kPwm) && sample.discharged == discharged_;
  discharged_ = sample.discharged;
  if (!logic_is_behind_) logic_.step(report_.captured, discharged_, now);
  converter_.step(report_.captured, now);
  timeline_.step(wires_, converter_.pwm_running(), now);
  if (board_.any_broken()) timeline_.focus();
}

Report Judge::finish() {
  if (logic_is_behind_) logic_.step(report_.captured, discharged_, report_.end);
  logic_.finish(report_.end);
  converter_.finish(report_.end);
  if (board_.any_broken()) timeline_.focus();
  report_.rules = board_.results(report_.captured);
  report_.timeline = timeline_.finish(report_.end);
  return report_;
}

}  // namespace vbyone::trace
