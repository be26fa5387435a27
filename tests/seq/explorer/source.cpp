// SPDX-License-Identifier: GPL-2.0-only
// The source of the video, with the calls of core/source.c, and the lanes that follow it.
#include "seq/explorer/world.hpp"

namespace vbyone::explorer {

void World::list_source_moves(const Panel& p, std::vector<Move>& moves) const {
  const VideoSource& source = p.source;
  const Stage stage = source.stage;
  const Route route = scenario_.route;
  const bool is_bound = !scenario_.is_gated() || p.core.gate != Gate::kAbsent;
  if (scenario_.is_standalone()) {
    const bool on = p.in.source == SEQ_SOURCE_STREAMING;
    offer(moves, p,
          is_bound && (on ? p.in.signal == SEQ_SIGNAL_ABSENT
                          : p.in.signal == SEQ_SIGNAL_PRESENT || p.in.signal == SEQ_SIGNAL_UNWIRED),
          Move::kToggleSource, true);
    return;
  }
  if (!is_bound && !p.in.transmitter_detached) return;

  const bool holds = route == Route::kHold;
  const bool goes_on = source.plan == Plan::kGoOn, goes_off = source.plan == Plan::kGoOff;
  const bool is_free = source.plan == Plan::kFree && scenario_.has(kModesets);
  const bool must_hold = source.told_to_hold && stage == Stage::kOn && !p.in.restarting;
  const bool is_shut_down = p.in.system == SEQ_SYSTEM_SHUTTING_DOWN;
  const bool may_start =
      !source.told_to_hold && !(holds && (is_shut_down || p.in.restarting || source.found));
  const bool is_refused = p.in.source == SEQ_SOURCE_STOPPED;

  switch (stage) {
    case Stage::kOff:
      offer(moves, p, may_start && (goes_on || is_free), Move::kPowerOn, goes_on);
      offer(moves, p, route == Route::kEarly && is_free, Move::kStartEarly);
      offer(moves, p, source.found && (is_free || holds) && !scenario_.is_gated(), Move::kVideoOff,
            holds);
      offer(moves, p,
            source.found && is_free && !scenario_.is_gated() && !holds && p.wires.power &&
                source.cause == Cause::kNone,
            Move::kKeepPower);
      break;
    case Stage::kAhead:
      offer(moves, p, true, Move::kPowerOn, true);
      break;
    case Stage::kPrepared:
      offer(moves, p, true, Move::kVideoOn, goes_on || holds);
      offer(moves, p, is_free, Move::kVideoOff);
      offer(moves, p, is_free && !holds && !is_refused, Move::kPowerOn);
      break;
    case Stage::kOn:
      offer(moves, p, goes_off || must_hold || is_free, Move::kVideoOff, goes_off || must_hold);
      offer(moves, p, source.splash && !goes_off && (goes_on || is_free), Move::kVideoOn,
            goes_on || holds);
      break;
    case Stage::kStopped:
      offer(moves, p, true, Move::kPowerOff, goes_off || holds);
      offer(moves, p, is_free && !holds && !is_refused, Move::kVideoOn);
      offer(moves, p, is_free && !holds && !is_refused, Move::kPowerOn);
      break;
    default:
      break;
  }

  const bool is_asked = p.seq.recovery == SEQ_RECOVERY_REQUESTED && !p.in.restarting &&
                        source.plan == Plan::kFree && p.core.worker == Worker::kAsleep;
  offer(moves, p, is_asked && stage == Stage::kOn, Move::kBeginRestart, true);
  offer(moves, p, is_asked && scenario_.has(kRefusedRestarts), Move::kRefuseRestart);
  offer(moves, p, p.in.restarting && (holds ? stage == Stage::kOff : source.plan == Plan::kFree),
        Move::kEndRestart, true);
}

void World::list_transmitter_moves(const Panel& p, std::vector<Move>& moves) const {
  const VideoSource& source = p.source;
  if (source.found && p.core.gate == Gate::kAbsent && source.stage == Stage::kOff) {
    offer(moves, p, source.sends && p.wires.blon == Pin::kLow && !p.is_open(kDarkening),
          Move::kFoundVideoEnds);
  }
  if (scenario_.is_gated()) return;

  const bool follows = (p.wires.video == Pin::kHigh) == source.sends;
  offer(moves, p, !follows, Move::kLanesFollow);
  offer(moves, p, follows && source.lags, Move::kLanesLag);
}

void World::send(Panel& p, bool sends) {
  if (scenario_.is_gated() || p.source.sends == sends) return;
  p.source.sends = sends;
  p.source.announced = false;
  // A late transmitter may have seen the last change, and have yet to act on it.
  p.source.lags = scenario_.route == Route::kLate && p.wires.power &&
                  (p.wires.video == Pin::kHigh) == sends && (sends || p.is_open(kVideoMayStart));
}

// The source has said that its video has started or stopped.
void World::announce(Panel& p) {
  if (scenario_.is_gated()) return;
  p.source.announced = true;
  if (p.source.sends) open(p, kVideoMayStart);
  if (p.in.transmitter_frozen) return;
  if (!p.source.sends && p.seq.lanes != SEQ_LANES_IDLE) open(p, kVideoMayStop);
  settle_lanes(p);
}

// By now the lanes must have followed what was announced.
void World::settle_lanes(Panel& p) {
  VideoSource& source = p.source;
  if (!source.announced || p.in.transmitter_frozen || p.is_open(kVideoMayStart) ||
      (!source.sends && p.is_open(kVideoMayStop))) {
    return;
  }

  source.lags = false;
  if ((p.wires.video == Pin::kHigh) != source.sends) move_source(p, Move::kLanesFollow);
  if (!source.sends && !p.wires.power) source.cause = Cause::kNone;
}

void World::move_source(Panel& p, Move::Kind kind) {
  VideoSource& source = p.source;
  vbyone_seq_inputs& in = p.in;
  switch (kind) {
    case Move::kLanesLag:
      source.lags = false;
      [[fallthrough]];
    case Move::kLanesFollow:
      note(p, p.wires.video == Pin::kHigh ? "the lanes stop" : "the lanes start");
      if (p.wires.video == Pin::kHigh) return set_video(p, Pin::kLow);
      breach(p, Monitor(p, p.open).rules_against_video(), "the lanes start");
      return set_video(p, Pin::kHigh);
    case Move::kFoundVideoEnds:
      note(p, "the boot loader's video ends");
      source.sends = false;
      return set_video(p, Pin::kLow);
    case Move::kStartEarly:
      note(p, "the controller starts its video");
      source.stage = Stage::kAhead;
      if (source.cause == Cause::kNone) source.cause = Cause::kEarlyVideo;
      return send(p, true);
    case Move::kToggleSource:
      note(p, in.source == SEQ_SOURCE_STOPPED ? "the signal has held" : "the signal stays away");
      in.source = in.source == SEQ_SOURCE_STOPPED ? SEQ_SOURCE_STREAMING : SEQ_SOURCE_STOPPED;
      break;
    case Move::kPowerOn:
      note(p, "vbyone_power_on()");
      in.source = SEQ_SOURCE_PREPARED;
      source.stage = Stage::kAwaitsPower;
      break;
    case Move::kKeepPower:
      note(p, "vbyone_keep_power()");
      in.source = SEQ_SOURCE_PREPARED;
      in.events |= bits(SEQ_EVENT_VIDEO_RUNS);
      source.stage = Stage::kAwaitsPower;
      break;
    case Move::kVideoOn:
      note(p, "vbyone_video_on()");
      in.source = in.source == SEQ_SOURCE_STOPPED ? SEQ_SOURCE_UNPREPARED : SEQ_SOURCE_STREAMING;
      source.stage = Stage::kOn;
      source.plan = Plan::kFree;
      send(p, true);
      if (!std::exchange(source.splash, false)) announce(p);
      break;
    case Move::kVideoOff:
      note(p, "vbyone_video_off()");
      if (in.source == SEQ_SOURCE_UNPREPARED) in.source = SEQ_SOURCE_STOPPED;
      if (in.source != SEQ_SOURCE_STOPPED) in.source = SEQ_SOURCE_STOPPING;
      if (source.told_to_hold) source.plan = Plan::kGoOff;
      source.stage = Stage::kAwaitsStop;
      source.splash = false;
      break;
    case Move::kPowerOff:
      note(p, "vbyone_power_off()");
      in.source = SEQ_SOURCE_STOPPED;
      in.events |= bits(SEQ_EVENT_SOURCE_STOPPED);
      source.stage = Stage::kAwaitsOff;
      if (source.plan == Plan::kGoOff) source.plan = Plan::kGoOn;
      announce(p);
      if (!scenario_.is_gated()) source.found = false;
      break;
    case Move::kBeginRestart:
      note(p, "vbyone_restart_begin()");
      in.restarting = true;
      source.plan = Plan::kGoOff;
      break;
    case Move::kEndRestart:
      note(p, "vbyone_restart_end()");
      in.restarting = false;
      // Its source was refused power, so there was none to cycle.
      outcome_.tried_recovery |= !p.wires.power && in.source == SEQ_SOURCE_UNPREPARED;
      break;
    default:
      note(p, "the source cannot restart its video");
      in.events |= bits(SEQ_EVENT_RESTART_REFUSED);
      break;
  }
  // A call updates at once, under the core's lock.
  if (p.core.worker != Worker::kRunning) p.core.comes_back = false;
  p.core.worker = Worker::kRunning;
}

void World::end_power_on(Panel& p) {
  const bool gated = scenario_.is_gated();
  if (p.wires.power || (gated && p.in.system != SEQ_SYSTEM_SHUTTING_DOWN)) {
    note(p, "  vbyone_power_on() returns");
    p.source.stage = Stage::kPrepared;
    if (gated) return;
    send(p, true);
    // The driver knows nothing of video that it did not expect.
    if (std::exchange(p.source.cause, Cause::kNone) != Cause::kNone) p.source.lags = false;
    p.source.found = false;
    return;
  }
  note(p, "  vbyone_power_on() fails");
  p.in.source = SEQ_SOURCE_STOPPED;
  p.in.events |= bits(SEQ_EVENT_SOURCE_STOPPED);
  p.source.stage = Stage::kAwaitsRefusal;
  p.core.worker = Worker::kRunning;
  p.core.comes_back = false;
}

void World::let_video_stop(Panel& p) {
  const Monitor monitor(p, p.open);
  if (p.wires.power && !monitor.video_is_wanted_or_due()) {
    breach(p, monitor.rules_against_end_of_video(), "the video may stop");
  }
}

// Lets the source go on if the sequencer has reached the goal that it waits for.
void World::serve_source(Panel& p, const Status& status) {
  VideoSource& source = p.source;
  const auto reached = [&](seq_goal goal) { return status.goals & bits(goal); };
  const Stage stage = source.stage;
  source.told_to_hold = scenario_.route == Route::kHold && status.hold_video;

  if (stage == Stage::kAwaitsPower && reached(SEQ_GOAL_VIDEO_MAY_START)) {
    end_power_on(p);
  } else if (stage == Stage::kAwaitsRefusal && reached(SEQ_GOAL_POWER_OFF)) {
    // DRM sends its video all the same.
    source.stage = scenario_.route == Route::kHold ? Stage::kOff : Stage::kPrepared;
    if (source.stage == Stage::kPrepared && !scenario_.is_gated()) {
      source.cause = Cause::kRefusedPower;
      send(p, true);
    }
  } else if (stage == Stage::kAwaitsStop && reached(SEQ_GOAL_VIDEO_MAY_STOP)) {
    note(p, "  vbyone_video_off() returns");
    let_video_stop(p);
    source.stage = Stage::kStopped;
    send(p, false);
  } else if (stage == Stage::kAwaitsOff &&
             (reached(SEQ_GOAL_POWER_OFF) ||
              (p.seq.lanes == SEQ_LANES_DRAINING && p.in.system == SEQ_SYSTEM_RUNNING))) {
    note(p, "  vbyone_power_off() returns");
    source.stage = Stage::kOff;
  }
  outcome_.wait_ended |= index(p) == 0 && source.stage != stage;
}

}  // namespace vbyone::explorer
