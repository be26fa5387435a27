// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace vbyone::trace {
namespace {

// The limits that allow for a supply's rise.
constexpr std::pair<Rule, Signal> kAfterRise[] = {
    {kPowerToVideo, kVdd},          {kPowerToI2c, kVdd},
    {kPowerToLight, kVdd},          {kBacklightPowerToPwm, kVbl},
    {kBacklightPowerToLight, kVbl}, {kBacklightSupplyOn, kVbl}};

}  // namespace

Judge::Judge(const Datasheet& sheet)
    : board_(sheet), converter_(board_, wires_, sheet.zero_duty_allowed) {
  report_.model = sheet.model;
  for (const auto& [rule, supply] : kAfterRise)
    rise_ms_[rule] = sheet.limits[rule].value_or(Limit{}).rise_ms;
}

void Judge::begin(SignalSet captured, bool from_one_file) {
  report_.captured = captured;
  from_one_file_ = from_one_file;
  logic_.begin(captured);
}

void Judge::set_clock(SignalSet signals, const Clock& clock) {
  Time finest = kSecond;
  report_.resolution = 1;
  report_.exact = true;
  for (const Signal signal : kSignals) {
    if (has(signals, signal)) clocks_[signal] = clock;
    if (!has(report_.captured, signal)) continue;
    finest = std::min(finest, clocks_[signal].resolution);
    report_.resolution = std::max(report_.resolution, clocks_[signal].resolution);
    report_.exact = report_.exact && clocks_[signal].exact;
  }
  board_.set_resolution(finest, from_one_file_);
  converter_.set_clock(clocks_[kPwm]);
}

void Judge::see_rail(Signal supply) {
  rails_ |= bit(supply);
  if (supply == kVdd) logic_.see_rail();
  for (const auto& [rule, its_supply] : kAfterRise) {
    if (its_supply == supply) board_.exclude_rise_time(rule);
  }
}

void Judge::step(const Sample& sample) {
  const Instant& now = sample.at;
  if (!std::exchange(started_, true)) report_.start = now.time;
  report_.end = now.time;

  // Nearly every edge of a long capture is the PWM's, which is nothing to most rules.
  const bool is_pwm_alone = sample.set == bit(kPwm) && wires_[kPwm].level() != sample.levels[kPwm];
  if (is_pwm_alone && logic_is_behind_) {
    wires_[kPwm].update(sample.levels[kPwm], now);
  } else {
    for (const Signal signal : kSignals) wires_[signal].update(sample.levels[signal], now);
  }
  logic_is_behind_ = is_pwm_alone;
  converter_.step_pwm(report_.captured, now);
  if (is_pwm_alone) {
    timeline_.step_pwm(wires_, converter_.pwm_running(), now.time);
  } else {
    logic_.step(now);
    converter_.step_others(now);
    timeline_.step(wires_, converter_.pwm_running(), now.time);
  }
  if (board_.any_broken()) timeline_.focus();
}

void Judge::finish() {
  const Instant end{report_.end};
  if (logic_is_behind_) {
    logic_.step(end);
    converter_.step_others(end);
  }
  logic_.finish(end, clocks_[kScl]);
  converter_.finish(report_.captured, report_.start, end);
  for (const auto& [rule, supply] : kAfterRise) warn_of_assumed_rise(rule, supply);
}

void Judge::warn_of_assumed_rise(Rule rule, Signal supply) {
  const std::optional<Measurement>& worst = board_.worst(rule);
  if (report_.exact || has(rails_, supply) || rule == kBacklightSupplyOn) return;
  if (!board_.broken(rule) || !worst || worst->margin <= -rise_ms_[rule]) return;
  const std::string id(all_rules()[rule].id);
  board_.warn(
      {"rise-not-seen", id,
       fmt::format("the limit of {} allows {} ms for the supply to rise; if it rises faster, a "
                   "capture of its voltage may show that the rule holds",
                   id, rise_ms_[rule]),
       worst->from, worst->to});
}

Report Judge::report(SignalSet voltages) {
  if (board_.any_broken()) timeline_.focus();
  board_.report(voltages, report_);
  report_.timeline = timeline_.finish(report_.end);
  return report_;
}

}  // namespace vbyone::trace
