// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/timeline.hpp"

#include <algorithm>
#include <utility>

namespace vbyone::trace {
namespace {

constexpr std::size_t kEventsKept = 32;
constexpr std::size_t kEventsBeforeBreach = 16;

// The end of a pulse train is known only a while later, so events can come out of order.
void insert(std::vector<Event>& events, const Event& event) {
  const auto later = [](Time time, const Event& other) { return time < other.time; };
  events.insert(std::upper_bound(events.begin(), events.end(), event.time, later), event);
}

}  // namespace

void TimelineRecorder::step(const Wires& wires, Level pwm_running, Time now) {
  Levels levels;
  for (const Signal signal : kSignals) levels[signal] = wires[signal].level();
  for (PulseTrain& train : trains_) {
    end_if_over(train, now);
    Level& level = levels[train.signal];
    if (level != train.idle) {
      train.paused_at.reset();
      if (level != kUnknown) level = kHigh;
    } else if (shown_[train.signal] == kHigh) {
      // A PWM whose next pulse is not yet due when BLON falls has not stopped before BLON.
      const bool outlasts_blon =
          train.signal == kPwm && pwm_running == kHigh && wires[kBlon].fell();
      if (!train.paused_at || outlasts_blon) train.paused_at = now;
      level = kHigh;
    } else {
      level = kLow;
    }
  }
  if (!std::exchange(started_, true)) shown_ = kept_.initial = recent_.initial = levels;
  for (const Signal signal : kSignals) {
    if (levels[signal] != shown_[signal]) show(signal, levels[signal], now);
  }
}

void TimelineRecorder::step_pwm(const Wires& wires, Level pwm_running, Time now) {
  for (PulseTrain& train : trains_) end_if_over(train, now);
  const Wire& pwm = wires[kPwm];
  if (shown_[kPwm] != kHigh || pwm.level() == kUnknown) {
    step(wires, pwm_running, now);
  } else if (pwm.low()) {
    trains_.front().paused_at = now;
  } else {
    trains_.front().paused_at.reset();
  }
}

void TimelineRecorder::focus() {
  if (!std::exchange(focused_, true)) kept_ = recent_;
}

Timeline TimelineRecorder::finish(Time end) {
  // A pause this short at the end of the capture may be no more than the gap between two pulses.
  for (PulseTrain& train : trains_) end_if_over(train, end + train.longest_pause * 9 / 10);
  return kept_;
}

void TimelineRecorder::end_if_over(PulseTrain& train, Time now) {
  if (!train.paused_at || now - *train.paused_at <= train.longest_pause) return;
  show(train.signal, kLow, *train.paused_at);
  train.paused_at.reset();
}

void TimelineRecorder::show(Signal signal, Level level, Time time) {
  shown_[signal] = level;
  const Event event{time, signal, level};
  if (kept_.events.size() < kEventsKept || time < kept_.events.back().time) {
    insert(kept_.events, event);
  } else {
    ++kept_.events_after;
  }
  if (focused_) return;
  insert(recent_.events, event);
  if (recent_.events.size() > kEventsBeforeBreach) {
    recent_.initial[recent_.events.front().signal] = recent_.events.front().level;
    recent_.events.erase(recent_.events.begin());
    ++recent_.events_before;
  }
}

}  // namespace vbyone::trace
