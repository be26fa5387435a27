// SPDX-License-Identifier: GPL-2.0-only
// The sequencer may sleep, and keep a caller waiting, only while a rule demands it.
#include "seq/explorer/monitor.hpp"

namespace vbyone::explorer {

using enum Pin;

bool Monitor::backlight_is_off() const {
  return wires_.blon == kLow && wires_.pwm == kLow && !wires_.backlight_supply;
}

// Once the video has gone, a panel that is not wanted gets a power cycle before its next.
bool Monitor::must_start_afresh() const {
  return !power_asked_ &&
         (gated_ || in_.transmitter_detached || (seq_.lanes == SEQ_LANES_IDLE && !in_.early_video));
}

bool Monitor::cycle_is_hopeless() const {
  constexpr u32 kInTheWay = bits(SEQ_BLON_OFF, SEQ_LOCAL_DIMMING_OFF, SEQ_WP_LOW, SEQ_LANES_OFF,
                                 SEQ_LATE_PINS_OFF, SEQ_POWER_OFF);
  return keeps_failing(kInTheWay) &&
         (seq_.recovery != SEQ_RECOVERY_STOPPING || !(panel_.running & bits(SEQ_TIMER_RELEASE)));
}

bool Monitor::is_due(seq_action action) const {
  if (!is_asked_for(action) || rules_against(action)) return false;

  switch (action) {
    case SEQ_POWER_ON:
      // Panels on one supply wait for each other in a power cycle.
      return seq_.recovery != SEQ_RECOVERY_RELEASED &&
             !(in_.others & bits(SEQ_SUPPLY_RELEASING) &&
               !(in_.others & bits(SEQ_SUPPLY_NEEDED, SEQ_SUPPLY_UNLOCKED))) &&
             seq_.lanes == SEQ_LANES_IDLE;
    case SEQ_POWER_OFF:
    case SEQ_LATE_PINS_OFF:
      return !wires_.power || seq_.lanes == SEQ_LANES_IDLE;
    case SEQ_LANES_ON:
      return !is_open(kPowerJustOn);
    case SEQ_BACKLIGHT_SUPPLY_OFF:
      return !light_allowed_ || !(panel_.running & bits(SEQ_TIMER_BRIEF_DARK));
    case SEQ_PWM_SET:
      // Where a new duty would put the light off, it may wait until after it.
      return !wires_.duty || wires_.blon != kLow || !config_.delay_ms[VBYONE_LIGHT_TO_DUTY_CHANGE];
    case SEQ_PWM_OFF:
      return !light_wanted_ || !wires_.backlight_supply;
    case SEQ_BLON_OFF:
      return !light_wanted_ || must_relatch() || rules_against(SEQ_BLON_ON);
    default:
      return true;
  }
}

void Monitor::check_nothing_is_due() const {
  const bool retries = panel_.running & bits(SEQ_TIMER_RETRY);
  for (unsigned number = 0; number < SEQ_ACTION_COUNT; ++number) {
    const auto action = static_cast<seq_action>(number);
    if (is_due(action) && !(fails(action) && retries)) {
      throw Violation(std::string("it waits, though it could ") + vbyone_seq_action_name(action));
    }
  }

  const bool may_send = panel_.source.sends || panel_.source.found || in_.transmitter_frozen ||
                        in_.source != SEQ_SOURCE_STOPPED || is_open(kVideoMayStart) ||
                        is_open(kVideoMayStop) || panel_.source.stage == Stage::kStopped;
  if (!gated_ && !in_.transmitter_detached && !may_send) {
    require(seq_.lanes == SEQ_LANES_IDLE, "it still takes the video to run");
  }
  require(falling_ || !wires_.power || !must_start_afresh(), "12 V may be taken up again");
  require(!falling_ || !power_asked_ || !cycle_is_hopeless(),
          "it stays dark for a power cycle that it cannot make");
}

void Monitor::check_goals(u32 goals) const {
  const auto check = [&](seq_goal goal, bool reached, bool may_give_up, const char* name) {
    if (goals & bits(goal) ? reached || may_give_up : !reached) return;
    throw Violation(std::string(reached ? "it does not say that " : "it says too soon that ") +
                    name);
  };
  const Wires& w = wires_;
  const u32 logic = ~kBacklightActions;

  const bool risen = w.power && !falling_ && !is_open(kPowerRising);
  const bool ready = risen && (!config_.has_late_pins || w.late_pins == kHigh);
  check(SEQ_GOAL_VIDEO_MAY_START, !power_asked_ || (ready && !is_open(kPowerJustOn)),
        ready || (gated_    ? keeps_failing(logic)
                  : w.power ? risen && keeps_failing(bits(SEQ_LATE_PINS_ON))
                            : keeps_failing(bits(SEQ_EARLY_PINS_ON, SEQ_POWER_ON))),
        "video may start");

  const Rules against = rules_against_end_of_video();
  const bool closed = !gated_ || (w.video == kLow && seq_.lanes == SEQ_LANES_IDLE);
  check(SEQ_GOAL_VIDEO_MAY_STOP, video_is_wanted_or_due() || (!against && closed),
        (!against || blon_is_stuck()) && (closed || keeps_failing(bits(SEQ_LANES_OFF))),
        "video may stop");

  const bool video_stays = seq_.lanes == SEQ_LANES_RUNNING || seq_.lanes == SEQ_LANES_UNKNOWN ||
                           (seq_.lanes == SEQ_LANES_DRAINING && in_.transmitter_frozen);
  check(SEQ_GOAL_POWER_OFF, power_wanted_ || (w.power ? video_stays : w.early_pins == kLow),
        keeps_failing(logic), "12 V is off");

  check(SEQ_GOAL_BACKLIGHT_OFF, awake_ || backlight_is_off(), keeps_failing(kBacklightActions),
        "the backlight is off");
  check(SEQ_GOAL_POWER_RESTED, !is_open(kPowerResting), false, "12 V has rested");
  check(SEQ_GOAL_BACKLIGHT_RESTED, !is_open(kSupplyResting), false, "24 V has rested");
}

// Nothing is left to happen, so this is where the panel stays.
void Monitor::check_rest() const {
  check_nothing_is_due();
  check_link();
  require(!panel_.someone_waits(), "a caller waits for ever");
  require(!seq_.failing, "a call that failed is never tried again");
  require(!panel_.core.owes_cycle || in_.transmitter_detached, "a power cycle is never made");
  require(seq_.recovery == SEQ_RECOVERY_IDLE || !awake_ || in_.transmitter_detached,
          "a recovery never ends");
  require(!power_asked_ || (wires_.power && !falling_), "12 V never comes back");
  require(
      seq_.link == SEQ_LINK_IDLE || panel_.link_is_up() || !link_is_supervised() || in_.rebooting,
      "the link stays down, and nothing is tried");
  require(seq_.lanes != SEQ_LANES_UNKNOWN || in_.lock != SEQ_LOCK_LOST || !link_is_supervised(),
          "12 V stays on for a panel that has no video");
  require(!in_.standby || !awake_ || in_.transmitter_detached ||
              standby_state() != VBYONE_STANDBY_ENTERING,
          "standby is never reached");
}

}  // namespace vbyone::explorer
