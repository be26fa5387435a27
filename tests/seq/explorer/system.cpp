// SPDX-License-Identifier: GPL-2.0-only
// Sleep, shutdown and the gate's driver, with the calls of core/life.c.
#include "seq/explorer/world.hpp"

namespace vbyone::explorer {
namespace {

constexpr seq_goal kOrderOfGoals[] = {SEQ_GOAL_BACKLIGHT_OFF, SEQ_GOAL_VIDEO_MAY_STOP,
                                      SEQ_GOAL_POWER_OFF, SEQ_GOAL_POWER_RESTED,
                                      SEQ_GOAL_BACKLIGHT_RESTED};
constexpr u32 kSwitchedOff = bits(SEQ_GOAL_VIDEO_MAY_STOP, SEQ_GOAL_POWER_OFF);
constexpr u32 kQuiet = kSwitchedOff | bits(SEQ_GOAL_BACKLIGHT_OFF);

}  // namespace

void World::list_system_moves(const Panel& p, std::vector<Move>& moves) const {
  const bool running = p.in.system == SEQ_SYSTEM_RUNNING;
  const bool suspended = p.in.system == SEQ_SYSTEM_SUSPENDED;
  const bool sleeps = scenario_.has(kSleep) && !p.in.restarting;
  const bool late = scenario_.route == Route::kLate;
  const bool streams = p.in.source == SEQ_SOURCE_STREAMING && p.source.stage == Stage::kOn;
  const bool absent = p.core.gate == Gate::kAbsent;

  offer(moves, p, scenario_.is_gated() && absent && running, Move::kAttach,
        !p.in.transmitter_detached);
  offer(moves, p, scenario_.has(kDetaching) && !absent, Move::kDetach);
  offer(moves, p, scenario_.has(kSleep) && late && running, Move::kToggleFrozen);
  offer(moves, p, sleeps && running && (!late || p.in.transmitter_frozen), Move::kSuspend);
  offer(moves, p, sleeps && running, Move::kShutDown);
  offer(moves, p, suspended, Move::kResume);
  offer(moves, p,
        suspended && scenario_.has(kHibernation) && scenario_.panels() == 1 &&
            p.core.worker == Worker::kAsleep && !p.source.splash &&
            (scenario_.is_gated() ? !absent : p.source.stage == Stage::kOff || streams),
        Move::kRestore);
}

void World::move_system(Panel& p, Move::Kind kind) {
  vbyone_seq_inputs& in = p.in;
  switch (kind) {
    case Move::kAttach:
      note(p, "vbyone_gate_attach()");
      p.core.gate = Gate::kAttached;
      in.transmitter_detached = false;
      in.events |= bits(SEQ_EVENT_GATE_ATTACHED);
      if (in.source == SEQ_SOURCE_STOPPED) p.core.awaited = bits(SEQ_GOAL_VIDEO_MAY_STOP);
      if (!scenario_.is_standalone()) break;
      p.source.splash = false;
      in.signal = scenario_.route == Route::kLockOnly ? SEQ_SIGNAL_UNWIRED : SEQ_SIGNAL_PRESENT;
      if (p.core.awaited) p.core.awaited = kSwitchedOff;
      break;
    case Move::kDetach:
      note(p, "vbyone_gate_detach()");
      p.core.gate = Gate::kDetaching;
      in.transmitter_detached = true;
      if (std::exchange(p.source.splash, false) || scenario_.is_standalone()) {
        in.source = SEQ_SOURCE_STOPPED;
        in.signal = SEQ_SIGNAL_ANNOUNCED;
        p.source.stage = Stage::kOff;
      }
      p.core.awaited = kSwitchedOff;
      break;
    case Move::kSuspend:
      note(p, "vbyone_suspend()");
      in.system = SEQ_SYSTEM_SUSPENDED;
      p.core.awaited = kQuiet;
      break;
    case Move::kRestore:
      note(p, "it is restored from hibernation");
      p.source.cause = Cause::kNone;
      p.source.lags = p.source.announced = false;
      take_over(p, false);
      p.core.awaited = kQuiet;
      break;
    case Move::kResume:
      note(p, "vbyone_resume()");
      in.system = SEQ_SYSTEM_RUNNING;
      // It was disabled for the sleep.
      if (config_.has_converter && !p.wires.backlight_supply) p.wires.pwm = Pin::kEither;
      break;
    case Move::kShutDown:
      note(p, "vbyone_shut_down()");
      in.system = SEQ_SYSTEM_SHUTTING_DOWN;
      // No thaw follows a hibernation.
      if (std::exchange(in.transmitter_frozen, false) && p.source.announced && !p.source.sends)
        announce(p);
      p.core.awaited = kQuiet | bits(SEQ_GOAL_POWER_RESTED, SEQ_GOAL_BACKLIGHT_RESTED);
      break;
    default:
      in.transmitter_frozen = !in.transmitter_frozen;
      note(p, in.transmitter_frozen ? "the transmitter is frozen" : "the transmitter thaws");
      if (in.transmitter_frozen) {
        p.core.awaited = bits(SEQ_GOAL_VIDEO_MAY_STOP);
      } else if (p.source.announced) {
        // Its driver may have reset it.
        p.source.lags |= p.source.sends;
        announce(p);
      }
      break;
  }
  sense_video(p);
  p.core.comes_back = false;
  p.core.worker = Worker::kRunning;
}

void World::serve_system(Panel& p, u32 goals) {
  if (!p.core.awaited) return;
  for (const seq_goal goal : kOrderOfGoals) {
    if (!(p.core.awaited & bits(goal))) continue;
    if (!(goals & bits(goal))) return;
    if (goal == SEQ_GOAL_VIDEO_MAY_STOP) let_video_stop(p);
    p.core.awaited &= ~bits(goal);
    outcome_.wait_ended |= index(p) == 0;
  }
  note(p, "  the call returns");
  if (p.core.gate != Gate::kDetaching) return;
  p.core.gate = Gate::kAbsent;
  wake(p);
}

}  // namespace vbyone::explorer
