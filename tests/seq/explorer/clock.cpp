// SPDX-License-Identifier: GPL-2.0-only
// Abstract time lets the timers expire in any order. An interval then closes only with a timer that
// was set after its edge, and for at least as long. Real time closes it by the clock.
#include <algorithm>
#include <bit>

#include "seq/explorer/world.hpp"

namespace vbyone::explorer {
namespace {

// The deadline of every running timer in abstract time. Any real delay replaces it.
constexpr s64 kSoon = World::kStart + 1;

const char* timer_name(unsigned timer) {
  constexpr const char* kNames[] = {
      "power to video", "video to light",       "dark to video off", "video off to power off",
      "12 V off to on", "lock timeout",         "start latency",     "stop latency",
      "24 V on to off", "24 V off to on",       "stagger",           "24 V to PWM",
      "PWM to light",   "light to duty change", "backlight off",     "fault blanking",
      "fault debounce", "local dimming",        "power to I2C",      "I2C to power off",
      "VCOM reset",     "VCOM store",           "I2C to video off",  "first duty",
      "PWM stop",       "brief dark",           "release",           "recovery",
      "retry"};
  static_assert(std::size(kNames) == SEQ_TIMER_COUNT);
  return kNames[timer];
}

}  // namespace

void World::open(Panel& p, Interval interval) {
  if (!lengths_[interval].ns) return;
  p.open |= bits(interval);
  p.outlasted &= ~bits(interval);
  times_[index(p)].end[interval] = now_ + lengths_[interval].ns;
}

void World::close(Panel& p, Interval interval) {
  if (!p.is_open(interval)) return;
  p.open &= ~bits(interval);
  p.outlasted &= ~bits(interval);
  if (interval == kVideoMayStart || interval == kVideoMayStop) settle_lanes(p);
}

// After each call of the sequencer.
void World::read_timers(Panel& p) {
  const u32 was_running = std::exchange(p.running, 0);
  for (unsigned timer = 0; timer < SEQ_TIMER_COUNT; ++timer) {
    s64& deadline = p.seq.deadline[timer];
    if (deadline > now_) p.running |= bits(timer);
    if (is_real_ || deadline == (was_running & bits(timer) ? kSoon : 0)) continue;

    const s64 length = deadline - now_;
    deadline = length > 0 ? kSoon : 0;
    outcome_.timers_set[index(p)] |= bits(timer);
    for (u32 left = intervals_of_[timer] & p.open; left; left &= left - 1) {
      const unsigned interval = std::countr_zero(left);
      const IntervalLength& least = lengths_[interval];
      // A later start that leaves the PWM's lag out does not bring the deadline forward.
      if (length >= least.ns) {
        p.outlasted |= bits(interval);
      } else if (length <= 0 || length < least.ns - least.lag_ns) {
        p.outlasted &= ~bits(interval);
      }
    }
  }
}

// The one order that is left out: the timeout starts with the start latency, and includes it.
bool World::may_expire(const Panel& p, unsigned timer) {
  return timer != VBYONE_LOCK_TIMEOUT || p.seq.link != SEQ_LINK_WAITING ||
         !p.seq.config->delay_ms[timer] || !(p.running & bits(VBYONE_VIDEO_START_LATENCY));
}

void World::expire(Panel& p, unsigned timer) {
  note(p, "a timer runs out: ", timer_name(timer));
  p.running &= ~bits(timer);
  if (!is_real_) p.seq.deadline[timer] = 0;
  for (u32 left = intervals_of_[timer] & p.outlasted; left; left &= left - 1) {
    close(p, static_cast<Interval>(std::countr_zero(left)));
  }
  // The others have waited for this source for as long as they will.
  if (timer == SEQ_TIMER_RELEASE) p.core.cycle_promised = other(p).core.cycle_promised = false;
  wake(p);
}

s64 World::next_time() const {
  s64 next = SEQ_NEVER;
  for (int i = 0; i < scenario_.panels(); ++i) {
    for (u32 left = panels[i].running; left; left &= left - 1) {
      next = std::min(next, panels[i].seq.deadline[std::countr_zero(left)]);
    }
    for (u32 left = panels[i].open; left; left &= left - 1) {
      next = std::min(next, times_[i].end[std::countr_zero(left)]);
    }
  }
  return next;
}

// No further than next_time(). An update at the end of each interval shows a needless wait.
void World::pass_time(s64 until) {
  now_ = until;
  for (int i = 0; i < scenario_.panels(); ++i) {
    Panel& p = panels[i];
    for (u32 left = p.open; left; left &= left - 1) {
      const auto interval = static_cast<Interval>(std::countr_zero(left));
      if (times_[i].end[interval] > now_) continue;
      close(p, interval);
      wake(p);
    }
    for (u32 left = p.running; left; left &= left - 1) {
      const unsigned timer = std::countr_zero(left);
      if (p.seq.deadline[timer] > now_) continue;
      require(may_expire(p, timer), "timers expire in an order that the explorer leaves out");
      expire(p, timer);
    }
  }
}

}  // namespace vbyone::explorer
