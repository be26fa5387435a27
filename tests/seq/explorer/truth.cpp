// SPDX-License-Identifier: GPL-2.0-only
// The status and the reports say what happened, as docs/sysfs.md defines them.
#include "seq/explorer/monitor.hpp"

namespace vbyone::explorer {

using enum Pin;

bool Monitor::link_is_supervised() const {
  return config_.delay_ms[VBYONE_LOCK_TIMEOUT] && in_.signal != SEQ_SIGNAL_UNWIRED;
}

bool Monitor::video_is_expected() const {
  return video_wanted_ && in_.signal != SEQ_SIGNAL_ABSENT &&
         (!gated_ || (wires_.power && wires_.video == kHigh));
}

vbyone_dark_reason Monitor::trouble() const {
  if (in_.fault != SEQ_FAULT_NONE) return VBYONE_DARK_FAULT;
  if (seq_.failing) return VBYONE_DARK_FAILURE;
  const bool link =
      seq_.recovery != SEQ_RECOVERY_IDLE || in_.restarting || seq_.link == SEQ_LINK_LOST;
  return link ? VBYONE_DARK_LINK : VBYONE_DARK_NONE;
}

vbyone_dark_reason Monitor::dark_reason() const {
  const bool silent = !source_sends_ || in_.signal == SEQ_SIGNAL_ABSENT ||
                      (in_.signal == SEQ_SIGNAL_UNWIRED && seq_.link == SEQ_LINK_WAITING);
  if (in_.standby) return VBYONE_DARK_STANDBY;
  if (silent && seq_.recovery == SEQ_RECOVERY_IDLE && !in_.restarting) return VBYONE_DARK_NO_VIDEO;
  if (!in_.level || wires_.last_lit) return VBYONE_DARK_LEVEL;
  return trouble() == VBYONE_DARK_NONE ? VBYONE_DARK_STARTING : trouble();
}

vbyone_standby_state Monitor::standby_state() const {
  const bool must_stay = !gated_ && in_.control != SEQ_CONTROL_HOLD &&
                         (seq_.lanes == SEQ_LANES_RUNNING || seq_.lanes == SEQ_LANES_UNKNOWN);
  if (!in_.standby) return VBYONE_STANDBY_NONE;
  if (backlight_is_off() && !wires_.power) return VBYONE_STANDBY_OFF;
  if (backlight_is_off() && must_stay) return VBYONE_STANDBY_POWERED;
  return keeps_failing(~0U) ? VBYONE_STANDBY_FAILING : VBYONE_STANDBY_ENTERING;
}

void Monitor::check_status(const Status& status) const {
  const bool lit = wires_.last_lit && !in_.blanked;
  require(status.state == (lit            ? VBYONE_LIT
                           : wires_.power ? VBYONE_DARK
                                          : VBYONE_OFF),
          "state is wrong");
  require(status.dark_reason == (lit ? VBYONE_DARK_NONE : dark_reason()), "dark_reason is wrong");

  const vbyone_lock lock = !config_.has_lock      ? VBYONE_LOCK_UNKNOWN
                           : !video_is_expected() ? VBYONE_LOCK_IDLE
                           : panel_.link_is_up()  ? VBYONE_LOCK_UP
                                                  : VBYONE_LOCK_DOWN;
  require(status.lock == lock, "link is wrong");
  require(status.standby_state == standby_state(), "standby_state is wrong");
  require(status.trouble == (trouble() != VBYONE_DARK_NONE), "trouble is wrong");
  require(seq_.level == wires_.last_duty, "actual_brightness is wrong");
  require(status.hold_video == (in_.standby || (falling_ && seq_.lanes == SEQ_LANES_RUNNING)),
          "the source is wrongly told whether to hold its video");
}

void Monitor::check_link() const {
  const bool seen = !wires_.lock_unreadable;
  require(
      !vbyone_seq_needs_lock(&seq_) ||
          (config_.has_lock && awake_ && (video_is_expected() || seq_.lanes == SEQ_LANES_UNKNOWN)),
      "LOCKN is polled for nothing");
  require((seq_.link != SEQ_LINK_IDLE) == video_is_expected(), "the link is watched out of turn");
  require(!panel_.link_is_up() || wires_.valid_video || !seen,
          "the link counts as up with no valid video");
  if (video_is_expected() && wires_.power && wires_.valid_video && seen &&
      !is_open(kVideoMayStart)) {
    require(panel_.link_is_up(), "the link counts as down with valid video");
  }
}

bool Monitor::link_is_down() const {
  return wires_.link_broken || wires_.lock_unreadable || !wires_.power;
}

void Monitor::check_link_step(const vbyone_seq& before, u32 reports) const {
  const bool was_up = before.link == SEQ_LINK_LOCKING || before.link == SEQ_LINK_LOCKED;
  if (was_up && !panel_.link_is_up() && seq_.link != SEQ_LINK_IDLE) {
    // A source that announces nothing may be what has gone.
    require(seq_.link == (in_.signal == SEQ_SIGNAL_ANNOUNCED ? SEQ_LINK_LOST
                          : in_.signal == SEQ_SIGNAL_UNWIRED ? SEQ_LINK_WAITING
                                                             : SEQ_LINK_UNCERTAIN),
            "a loss of lock is put down to the wrong cause");
  }

  const bool lost = before.link != SEQ_LINK_LOST && seq_.link == SEQ_LINK_LOST;
  const bool was_lost = before.link == SEQ_LINK_UNCERTAIN && (lost || panel_.link_is_up());
  require(!lost || link_is_down(), "a link that works is taken as lost");
  require(has(reports, SEQ_REPORT_LINK_LOST) == (lost || was_lost), "link_loss_count is wrong");
  require(has(reports, SEQ_REPORT_PICTURE_LOST) ==
              (was_lost || (lost && before.link == SEQ_LINK_LOCKED)),
          "the log is wrong about a loss of the picture");
}

void Monitor::check_recovery_step(const vbyone_seq& before, u32 events, u32 reports) const {
  const bool begins = before.recovery == SEQ_RECOVERY_IDLE && seq_.recovery != SEQ_RECOVERY_IDLE;
  if (begins || has(reports, SEQ_REPORT_CANNOT_STOP_VIDEO)) {
    require(link_is_down() && seq_.link == SEQ_LINK_LOST && link_is_supervised() && !in_.restarting,
            "a recovery has no cause");
    require(!in_.rebooting, "a recovery holds up a reboot");
    require(begins == (in_.control != SEQ_CONTROL_NONE), "the log is wrong about a recovery");
  }
  require(has(reports, SEQ_REPORT_RESTART_WANTED) == (begins && !gated_),
          "the source is not rightly asked");
  require(seq_.recovery != SEQ_RECOVERY_REQUESTED ||
              (seq_.link != SEQ_LINK_IDLE && seq_.link != SEQ_LINK_LOCKED && !in_.rebooting &&
               (begins || !has(events, SEQ_EVENT_RESTART_REFUSED))),
          "a restart is still asked for");

  const bool ends =
      before.recovery == SEQ_RECOVERY_RELEASED && seq_.recovery != SEQ_RECOVERY_RELEASED;
  const bool fell = panel_.core.supply_fell;
  require(has(reports, SEQ_REPORT_POWER_CYCLED) == (ends && fell), "link_recovery_count is wrong");
  require(has(reports, SEQ_REPORT_SUPPLY_STAYED_ON) == (ends && !fell),
          "the log is wrong about 12 V");
  require(!ends || fell || !panel_.core.cycle_promised,
          "every link on the supply is down, and the first try does not cycle it");
}

void Monitor::check_power_step(const vbyone_seq& before, u32 events) const {
  const bool was_falling = before.power == SEQ_POWER_FALLING;
  if (falling_ && !was_falling) {
    const bool standby =
        has(events, SEQ_EVENT_STANDBY) && (gated_ || in_.control == SEQ_CONTROL_HOLD);
    require(standby || must_start_afresh() || panel_.source.found ||
                before.recovery == SEQ_RECOVERY_STOPPING,
            "12 V is to be cycled for no reason");
  }
  if (was_falling && !falling_) {
    const bool stopping =
        before.recovery == SEQ_RECOVERY_STOPPING && before.deadline[SEQ_TIMER_RELEASE] > seq_.now;
    require(
        power_asked_ && ((before.keeps_failing && !stopping) ||
                         (!gated_ && seq_.lanes == SEQ_LANES_RUNNING &&
                          (in_.control != SEQ_CONTROL_HOLD || in_.source == SEQ_SOURCE_PREPARED)) ||
                         (in_.transmitter_frozen && before.lanes != SEQ_LANES_IDLE)),
        "a power cycle is given up for no reason");
  }
  if (before.lanes == SEQ_LANES_UNKNOWN && seq_.lanes != SEQ_LANES_UNKNOWN && !power_asked_) {
    require(has(events, SEQ_EVENT_SOURCE_STOPPED) || has(events, SEQ_EVENT_VIDEO_RUNS) ||
                link_is_supervised(),
            "a lock timeout of 0 runs out");
  }
}

// `before` is the sequencer as it was before the step.
void Monitor::check_step(const vbyone_seq& before, u32 events, u32 reports) const {
  check_link_step(before, reports);
  check_recovery_step(before, events, reports);
  check_power_step(before, events);

  require(!(seq_.failing & ~before.failing), "a call counts as failing, and has not failed");
  for (const seq_action action : {SEQ_POWER_ON, SEQ_BACKLIGHT_SUPPLY_ON}) {
    require(!has(before.failing, action) || fails(action) || !is_asked_for(action),
            "a supply that fails is forgotten while it rests");
  }

  // A caller starts the count of failures afresh.
  const bool too_hot =
      in_.limit < kTopLevel && (wires_.last_duty > in_.limit || wires_.local_dimming != kLow);
  const bool stuck = before.overheated ||
                     (before.keeps_failing & (kBacklightActions | bits(SEQ_LOCAL_DIMMING_OFF)));
  const bool caller_came = in_.source != before.in.source || in_.system != before.in.system ||
                           in_.standby != before.in.standby ||
                           in_.transmitter_detached != before.in.transmitter_detached;
  require(seq_.overheated == (too_hot && (caller_came ? before.overheated : stuck)),
          "it is wrong about whether failing calls keep a thermal cap from being applied");
}

}  // namespace vbyone::explorer
