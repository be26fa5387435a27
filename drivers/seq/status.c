// SPDX-License-Identifier: GPL-2.0-only
/* What the state means to a user, and to a caller that waits. */

#include "rules.h"

static enum vbyone_lock seq_lock_status(const struct vbyone_seq *seq)
{
	if (!seq->config->has_lock)
		return VBYONE_LOCK_UNKNOWN;
	if (seq->link == SEQ_LINK_IDLE)
		return VBYONE_LOCK_IDLE;
	if (seq->link == SEQ_LINK_LOCKING || seq->link == SEQ_LINK_LOCKED)
		return VBYONE_LOCK_UP;

	return VBYONE_LOCK_DOWN;
}

static bool seq_is_recovering(const struct vbyone_seq *seq)
{
	return seq->recovery != SEQ_RECOVERY_IDLE || seq->in.restarting;
}

static enum vbyone_dark_reason seq_trouble(const struct vbyone_seq *seq)
{
	if (seq->in.fault != SEQ_FAULT_NONE)
		return VBYONE_DARK_FAULT;
	if (seq->failing)
		return VBYONE_DARK_FAILURE;
	if (seq_is_recovering(seq) || seq->link == SEQ_LINK_LOST)
		return VBYONE_DARK_LINK;

	return VBYONE_DARK_NONE;
}

static enum vbyone_dark_reason seq_dark_reason(const struct vbyone_seq *seq)
{
	bool no_video = !seq_source_sends(seq) || seq->in.signal == SEQ_SIGNAL_ABSENT ||
			(seq->in.signal == SEQ_SIGNAL_UNWIRED && seq->link == SEQ_LINK_WAITING);

	if (seq->in.standby)
		return VBYONE_DARK_STANDBY;
	if (no_video && !seq_is_recovering(seq))
		return VBYONE_DARK_NO_VIDEO;
	if (seq->backlight == SEQ_BACKLIGHT_LIT || !seq->in.level)
		return VBYONE_DARK_LEVEL;

	return seq_trouble(seq) ?: VBYONE_DARK_STARTING;
}

static bool seq_backlight_is_off(const struct vbyone_seq *seq)
{
	return seq->backlight == SEQ_BACKLIGHT_OFF && seq_is_dark(seq);
}

static enum vbyone_standby_state seq_standby_state(const struct vbyone_seq *seq)
{
	bool stops_video = seq_has_gate(seq) || seq->in.control == SEQ_CONTROL_HOLD;

	if (!seq->in.standby)
		return VBYONE_STANDBY_NONE;
	if (seq_backlight_is_off(seq) && !seq_is_powered(seq))
		return VBYONE_STANDBY_OFF;
	if (seq_backlight_is_off(seq) && !stops_video &&
	    (seq->lanes == SEQ_LANES_RUNNING || seq->lanes == SEQ_LANES_UNKNOWN))
		return VBYONE_STANDBY_POWERED;

	return seq_keeps_failing(seq, ~0U) ? VBYONE_STANDBY_FAILING : VBYONE_STANDBY_ENTERING;
}

static bool seq_video_may_start(const struct vbyone_seq *seq)
{
	if (!seq_power_is_requested(seq))
		return true;

	/* The gate protects the panel while we go on trying. */
	if (seq_has_gate(seq) && seq_keeps_failing(seq, ~SEQ_BACKLIGHT_ACTIONS))
		return true;

	if (!seq_is_powered(seq))
		return seq_keeps_failing(seq, SEQ_BIT(SEQ_EARLY_PINS_ON) | SEQ_BIT(SEQ_POWER_ON));

	/* If only a pin fails, the video will come anyway. */
	return seq->power == SEQ_POWER_IS_ON && (seq_pin_is(seq->late_pins, true) ||
						 seq_keeps_failing(seq, SEQ_BIT(SEQ_LATE_PINS_ON)));
}

static bool seq_video_is_over(const struct vbyone_seq *seq)
{
	if (seq_wants_i2c(seq))
		return true;

	return vbyone_seq_video_may_stop(seq) &&
	       (!seq_has_gate(seq) || seq->lanes == SEQ_LANES_IDLE ||
		seq_keeps_failing(seq, SEQ_BIT(SEQ_LANES_OFF)));
}

static bool seq_power_is_over(const struct vbyone_seq *seq)
{
	if (seq_wants_power(seq) ||
	    seq_keeps_failing(seq, SEQ_POWER_OFF_ACTIONS | SEQ_BIT(SEQ_EARLY_PINS_OFF)))
		return true;

	if (!seq_is_powered(seq))
		return seq_pin_is(seq->early_pins, false);

	return seq->lanes == SEQ_LANES_DRAINING ? seq->in.transmitter_frozen :
						  seq->lanes != SEQ_LANES_IDLE;
}

static u32 seq_goal_if(bool reached, enum seq_goal goal)
{
	return reached ? SEQ_BIT(goal) : 0;
}

static u32 seq_goals(const struct vbyone_seq *seq)
{
	return seq_goal_if(seq_video_may_start(seq), SEQ_GOAL_VIDEO_MAY_START) |
	       seq_goal_if(seq_video_is_over(seq), SEQ_GOAL_VIDEO_MAY_STOP) |
	       seq_goal_if(seq_power_is_over(seq), SEQ_GOAL_POWER_OFF) |
	       seq_goal_if(seq_backlight_is_off(seq) || seq_is_awake(seq) ||
			   seq_keeps_failing(seq, SEQ_BACKLIGHT_ACTIONS), SEQ_GOAL_BACKLIGHT_OFF) |
	       seq_goal_if(seq_elapsed(seq, VBYONE_OFF_ON), SEQ_GOAL_POWER_RESTED) |
	       seq_goal_if(seq_elapsed(seq, VBYONE_BACKLIGHT_OFF_ON), SEQ_GOAL_BACKLIGHT_RESTED);
}

/* It holds once vbyone_seq_next() has said to wait. */
struct vbyone_seq_status vbyone_seq_status(const struct vbyone_seq *seq)
{
	bool lit = seq->backlight == SEQ_BACKLIGHT_LIT && !seq->in.blanked;

	return (struct vbyone_seq_status){
		.state = lit ? VBYONE_LIT : seq_is_powered(seq) ? VBYONE_DARK : VBYONE_OFF,
		.lock = seq_lock_status(seq),
		.dark_reason = lit ? VBYONE_DARK_NONE : seq_dark_reason(seq),
		.standby_state = seq_standby_state(seq),
		.goals = seq_goals(seq),
		.trouble = seq_trouble(seq) != VBYONE_DARK_NONE,
		.hold_video = seq->in.standby ||
			      (seq->power == SEQ_POWER_FALLING && seq->lanes == SEQ_LANES_RUNNING),
	};
}
