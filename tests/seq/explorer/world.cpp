// SPDX-License-Identifier: GPL-2.0-only
// The core's update: it gives the sequencer its inputs and carries out its actions.
#include "seq/explorer/world.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace vbyone::explorer {
namespace {

// Far more than there are actions and states to go through.
constexpr int kLongestUpdate = 100;

constexpr const char* kReportNames[] = {"the link is lost",    "the picture is lost",
                                        "a restart is wanted", "the power was cycled",
                                        "12 V stayed on",      "nothing can stop the video"};

}  // namespace

seq_result Chooser::choose_result(seq_action /*action*/, bool may_fail, bool may_be_pending) {
  const unsigned choice = choose(1 + may_fail + may_be_pending);
  return choice == 0 ? SEQ_DONE : choice == 1 && may_fail ? SEQ_FAILED : SEQ_PENDING;
}

World::World(const Scenario& scenario, Time time, Chooser& chooser)
    : scenario_(scenario),
      config_(scenario.config()),
      lengths_(interval_lengths(scenario)),
      is_real_(time == Time::kReal),
      chooser_(chooser) {
  for (unsigned interval = 0; interval < kIntervalCount; ++interval) {
    intervals_of_[lengths_[interval].timer] |= bits(interval);
  }
}

void World::start() {
  // States are compared by their bytes, so the padding must be the same too.
  std::memset(panels.data(), 0, sizeof(panels));
  for (int i = 0; i < scenario_.panels(); ++i) {
    Panel& p = panels[i];
    p.in.level = p.in.limit = kTopLevel;
    p.in.power_fell_at = p.in.backlight_supply_fell_at = now_;
    p.in.early_video = scenario_.route == Route::kEarly;
    take_over(p, true);
    if (!scenario_.has(kModesets) && !scenario_.is_standalone()) p.source.plan = Plan::kGoOn;
  }
}

void World::note(const Panel& p, std::string_view what, std::string_view more) const {
  if (!log) return;
  log->push_back(fmt::format(
      "{}{}{}{}", is_real_ ? fmt::format("{:10.3f} ms  ", double(now_ - kStart) / kMs) : "",
      scenario_.panels() > 1 ? fmt::format("panel {}: ", index(p) + 1) : "", what, more));
}

void World::wake(Panel& p) {
  if (p.core.worker == Worker::kAsleep) p.core.worker = Worker::kWoken;
}

void World::breach(const Panel& p, Rules rules, std::string_view what) {
  for (; rules; rules &= rules - 1) {
    const unsigned rule = std::countr_zero(rules);
    const bool of_video = rule == datasheet::kVideoWithoutPower ||
                          rule == datasheet::kPowerToVideo ||
                          rule == datasheet::kVideoOffToPowerOff;
    // Once the video has gone, 12 V does not wait for BLON to be tried again.
    const bool stuck = Monitor(p, p.open).blon_is_stuck() ||
                       (p.wires.blon_failures && p.seq.lanes == SEQ_LANES_IDLE);
    const Cause cause = of_video                                         ? p.source.cause
                        : rule == datasheet::kLightWithoutVideo && stuck ? Cause::kStuckBlon
                                                                         : Cause::kNone;
    if (cause == Cause::kNone) throw Violation(fmt::format("{}: {}", what, rule_name(rule)));
    breaches.emplace(cause, rule);
  }
}

void World::read_inputs(Panel& p) {
  vbyone_seq_inputs& in = p.in;
  if (p.core.gate != Gate::kAbsent) {
    in.control = SEQ_CONTROL_GATE;
  } else if (scenario_.is_gated() || scenario_.route == Route::kNone || p.source.splash) {
    in.control = SEQ_CONTROL_NONE;
  } else {
    in.control = scenario_.route == Route::kHold ? SEQ_CONTROL_HOLD : SEQ_CONTROL_RESTART;
  }

  in.lock = !vbyone_seq_needs_lock(&p.seq) || p.wires.lock_unreadable ? SEQ_LOCK_UNKNOWN
            : p.wires.valid_video                                     ? SEQ_LOCK_HELD
                                                                      : SEQ_LOCK_LOST;
  if (scenario_.panels() > 1) in.others = bits(other(p).core.supply_use);
}

// The driver's own waits start when it learns of an edge, which may be after the edge.
void World::follow_step(Panel& p, const vbyone_seq& before, u32 events) {
  const vbyone_seq& seq = p.seq;
  const bool was_up = before.link == SEQ_LINK_LOCKING || before.link == SEQ_LINK_LOCKED;
  if (p.link_is_up() && (!was_up || events & bits(SEQ_EVENT_GLITCH))) open(p, kVideoSettling);
  if (before.link == SEQ_LINK_IDLE && seq.link != SEQ_LINK_IDLE) open(p, kVideoMayStart);
  if (before.lanes != SEQ_LANES_IDLE && seq.lanes == SEQ_LANES_IDLE && p.wires.power) {
    open(p, kVideoEnding);
  }
  if (before.lanes == SEQ_LANES_UNKNOWN && seq.lanes == SEQ_LANES_DRAINING) open(p, kVideoMayStop);

  const bool stops_video = p.in.control == SEQ_CONTROL_GATE ||
                           (p.in.control == SEQ_CONTROL_HOLD && p.source.stage == Stage::kOn);
  const bool recovers = seq.recovery == SEQ_RECOVERY_STOPPING && before.recovery != seq.recovery;
  if (p.wires.power && (recovers || (stops_video && events & bits(SEQ_EVENT_STANDBY)))) {
    p.core.owes_cycle = true;
  }
  if (before.power == SEQ_POWER_FALLING && seq.power != before.power) p.core.owes_cycle = false;
  if (seq.recovery != SEQ_RECOVERY_RELEASED) p.core.supply_fell = false;
}

void World::step(Panel& p) {
  read_inputs(p);
  if (p.source.found && p.wires.video != Pin::kLow && p.in.control != SEQ_CONTROL_GATE &&
      (!config_.has_lock || p.in.lock == SEQ_LOCK_LOST)) {
    p.source.cause = Cause::kWrongGuess;
  }

  const bool watched_lock = vbyone_seq_needs_lock(&p.seq);
  const vbyone_seq before = p.seq;
  const vbyone_seq_step step = vbyone_seq_next(&p.seq, &p.in, now_);
  const u32 events = std::exchange(p.in.events, 0);
  for (u32 left = step.reports; left; left &= left - 1) {
    note(p, "  it reports that ", kReportNames[std::countr_zero(left)]);
  }
  for (unsigned machine = 0; log && machine < SEQ_MACHINE_COUNT; ++machine) {
    const char* state = vbyone_seq_state_name(&p.seq, machine);
    if (state == vbyone_seq_state_name(&before, machine)) continue;
    note(p, fmt::format("  ({} is {})", vbyone_seq_machine_name(machine), state));
  }

  if (step.action == SEQ_WAIT) {
    s64 next = SEQ_NEVER;
    for (const s64 deadline : p.seq.deadline)
      next = deadline > now_ ? std::min(next, deadline) : next;
    require(step.wake_at == next, "it does not ask to be woken at its next deadline");
  }
  Monitor(p, p.open).check_step(before, events, step.reports);
  follow_step(p, before, events);
  read_timers(p);
  outcome_.reports |= step.reports;
  outcome_.tried_recovery |=
      step.reports &
      bits(SEQ_REPORT_POWER_CYCLED, SEQ_REPORT_SUPPLY_STAYED_ON, SEQ_REPORT_CANNOT_STOP_VIDEO);

  if (step.action != SEQ_WAIT && step.action != SEQ_AGAIN) perform(p, step);

  if (scenario_.panels() > 1) {
    const seq_supply_use use = vbyone_seq_supply_use(&p.seq);
    if (std::exchange(p.core.supply_use, use) != use) wake(other(p));
  }
  if (step.action == SEQ_WAIT && watched_lock == vbyone_seq_needs_lock(&p.seq)) fall_asleep(p);
}

void World::fall_asleep(Panel& p) {
  const Status status = vbyone_seq_status(&p.seq);
  const Monitor monitor(p, p.open);
  if (!p.core.comes_back) monitor.check_nothing_is_due();
  monitor.check_link();
  monitor.check_status(status);
  monitor.check_goals(status.goals);

  p.core.worker = Worker::kAsleep;
  serve_source(p, status);
  serve_system(p, status.goals);
}

void World::update(Panel& p) {
  if (p.core.worker == Worker::kWoken) p.core.comes_back = false;
  p.core.worker = Worker::kRunning;
  for (int steps = 0; p.core.worker == Worker::kRunning; ++steps) {
    require(steps < kLongestUpdate, "an update never ends");
    step(p);
    if (scenario_.has(kSlowWorker)) break;
  }
}

// Every link on the supply is down, and each panel can stop its video.
void World::promise_cycle() {
  const auto is_stuck = [](const Panel& p) {
    return p.wires.link_broken && p.wires.power && p.seq.link == SEQ_LINK_LOST &&
           p.seq.recovery == SEQ_RECOVERY_IDLE && !(p.running & bits(SEQ_TIMER_RELEASE)) &&
           p.in.control != SEQ_CONTROL_NONE && !p.in.restarting && !p.in.rebooting &&
           !p.seq.failing && p.core.worker == Worker::kAsleep && p.source.plan == Plan::kFree &&
           !p.in.standby;
  };
  if (std::ranges::all_of(panels, is_stuck)) {
    for (Panel& p : panels) p.core.cycle_promised = true;
  }
}

Outcome World::make(const Move& move) {
  Panel& p = panels[move.panel];
  const bool was_running = p.core.worker == Worker::kRunning;
  outcome_ = {};
  if (!move.is_bound) p.core.cycle_promised = other(p).core.cycle_promised = false;

  if (move.kind == Move::kExpire) {
    expire(p, move.value);
    // Two panels rest from the same fall, and for as long.
    if (move.value == VBYONE_OFF_ON && other(p).running & bits(VBYONE_OFF_ON)) {
      expire(other(p), VBYONE_OFF_ON);
    }
  } else if (move.kind >= Move::kComeBack) {
    change_input(p, move);
  } else if (move.kind >= Move::kAttach) {
    move_system(p, move.kind);
  } else if (move.kind >= Move::kPowerOn) {
    move_source(p, move.kind);
  }

  const bool is_call = !was_running && p.core.worker == Worker::kRunning;
  if (move.kind == Move::kUpdate || is_call || !scenario_.has(kSlowWorker)) update(p);
  if (scenario_.panels() > 1) promise_cycle();
  return outcome_;
}

void World::list_moves(std::vector<Move>& moves) const {
  moves.clear();
  for (int i = 0; i < scenario_.panels(); ++i) {
    offer(moves, panels[i], panels[i].core.worker != Worker::kAsleep, Move::kUpdate, true);
  }
  if (!moves.empty() && !scenario_.has(kSlowWorker)) return;

  for (int i = 0; i < scenario_.panels(); ++i) {
    const Panel& p = panels[i];
    for (u32 left = is_real_ ? 0 : p.running; left; left &= left - 1) {
      const unsigned timer = std::countr_zero(left);
      offer(moves, p, may_expire(p, timer), Move::kExpire, true, timer);
    }
    list_transmitter_moves(p, moves);
    list_pin_changes(p, moves);
    if (p.core.worker == Worker::kRunning) continue;

    list_requests(p, moves);
    if (p.someone_waits()) continue;
    list_source_moves(p, moves);
    list_system_moves(p, moves);
  }
}

void World::check_rest() const {
  for (int i = 0; i < scenario_.panels(); ++i) Monitor(panels[i], 0).check_rest();
}

}  // namespace vbyone::explorer
