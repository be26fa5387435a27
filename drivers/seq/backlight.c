// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order of the backlight's pins: 24 V, PWM, BLON, and the reverse. Another
 * order can damage the converter, so a step that fails holds up those after it.
 */

#include "rules.h"

static void seq_supply_rose(struct vbyone_seq *seq)
{
	seq_start(seq, VBYONE_BACKLIGHT_POWER_TO_PWM);
	if (seq->config->switches_backlight_supply)
		seq_start(seq, VBYONE_BACKLIGHT_ON_OFF);
	seq_start(seq, VBYONE_LOCAL_DIMMING);
}

void vbyone_seq_backlight_found(struct vbyone_seq *seq, const struct vbyone_seq_start *start)
{
	seq->blon_unknown = !start->splash_level;
	if (seq->config->has_converter) {
		seq->backlight = start->backlight_supply ? SEQ_BACKLIGHT_PWM :
							   SEQ_BACKLIGHT_UNKNOWN;
		seq->level = start->splash_level;
		seq->duty_unknown = true;
		if (start->backlight_supply)
			seq_supply_rose(seq);
	}

	if (!start->splash_level)
		return;

	seq->backlight = SEQ_BACKLIGHT_LIT;
	seq_start(seq, VBYONE_LIGHT_TO_DUTY_CHANGE);
	if (seq->config->has_local_dimming)
		seq->local_dimming = start->local_dimming;
}

/* Whether it would be lit, given a lock and a level. */
static bool seq_light_is_allowed(const struct vbyone_seq *seq)
{
	return seq_wants_video(seq) && !seq->in.standby && seq->in.fault != SEQ_FAULT_TRIPPED &&
	       !(seq->failing & SEQ_BIT(SEQ_I2C_INIT));
}

/* With local dimming on, no datasheet promises that the PWM limits the power. */
static bool seq_is_capped(const struct vbyone_seq *seq)
{
	return seq->in.limit < seq->config->max_level;
}

static bool seq_wants_local_dimming(const struct vbyone_seq *seq)
{
	return seq->in.local_dimming && !seq_is_capped(seq) && seq_is_powered(seq) &&
	       seq->link != SEQ_LINK_IDLE;
}

u32 vbyone_seq_backlight_level(const struct vbyone_seq *seq)
{
	return seq->in.level && seq->in.level < seq->in.limit ? seq->in.level : seq->in.limit;
}

void vbyone_seq_backlight_update(struct vbyone_seq *seq)
{
	bool too_hot = seq->level > seq->in.limit ||
		       (seq_is_capped(seq) && !seq_pin_is(seq->local_dimming, false));
	bool wanted = seq_light_is_allowed(seq) && seq->in.level &&
		      (seq->link == SEQ_LINK_LOCKING || seq->link == SEQ_LINK_LOCKED);

	if (seq_got(seq, SEQ_EVENT_BACKLIGHT_SUPPLY_FELL))
		seq_start_from(seq, VBYONE_BACKLIGHT_OFF_ON, seq->in.backlight_supply_fell_at);
	if (seq_got(seq, SEQ_EVENT_FOREIGN_LIGHT))
		seq->blon_unknown = true;

	/* A dark that is shorter than the supply's rest is over sooner if the supply stays on. */
	if (wanted || !seq_light_is_allowed(seq))
		seq_cancel(seq, SEQ_TIMER_BRIEF_DARK);
	else if (seq->light_wanted)
		seq_set_timer(seq, SEQ_TIMER_BRIEF_DARK, seq->now,
			      seq_delay(seq, VBYONE_BACKLIGHT_OFF_ON));

	seq->light_wanted = wanted;
	seq->overheated = too_hot &&
			  (seq->overheated ||
			   seq_keeps_failing(seq, SEQ_BACKLIGHT_ACTIONS |
						  SEQ_BIT(SEQ_LOCAL_DIMMING_OFF)));
}

static bool seq_blon_may_rise(const struct vbyone_seq *seq)
{
	if (seq->config->has_converter && (!seq->level || seq->duty_unknown))
		return false;

	/* A pin that cannot be read keeps a panel lit, but does not light one. */
	if ((seq->config->has_lock && seq->in.lock != SEQ_LOCK_HELD) ||
	    seq->in.signal == SEQ_SIGNAL_UNKNOWN)
		return false;

	return seq->link == SEQ_LINK_LOCKED && seq_pin_is(seq->late_pins, true) &&
	       !seq->i2c_init_due && seq_elapsed(seq, VBYONE_PWM_TO_LIGHT) &&
	       seq_elapsed(seq, VBYONE_BACKLIGHT_OFF) &&
	       (seq->local_dimming != SEQ_PIN_ACTIVE || seq_elapsed(seq, VBYONE_LOCAL_DIMMING));
}

static u32 seq_blon_actions(const struct vbyone_seq *seq, bool up)
{
	bool dimming = seq_wants_local_dimming(seq);
	u32 move = seq_if(!seq_pin_is(seq->local_dimming, dimming),
			  dimming ? SEQ_LOCAL_DIMMING_ON : SEQ_LOCAL_DIMMING_OFF);

	if (seq_is_dark(seq))
		return move ?: seq_if(up && seq_blon_may_rise(seq), SEQ_BLON_ON);

	/* Before 12 V goes, the pin must fall whatever BLON does. */
	if (move && seq->config->latches_local_dimming && seq_wants_power(seq))
		return SEQ_BIT(SEQ_BLON_OFF);

	if (!up || (seq->blon_unknown && (move || !seq_blon_may_rise(seq))))
		return move | SEQ_BIT(SEQ_BLON_OFF);

	return move | seq_if(seq->blon_unknown, SEQ_BLON_ON);
}

/* Where a new duty restarts the wait for BLON, a stream of writes must not put it off. */
static bool seq_duty_should_change(const struct vbyone_seq *seq)
{
	if (!seq_elapsed(seq, VBYONE_LIGHT_TO_DUTY_CHANGE))
		return false;

	return seq->duty_unknown ||
	       (seq->level != vbyone_seq_backlight_level(seq) &&
		(!seq_is_dark(seq) || !seq_delay(seq, VBYONE_LIGHT_TO_DUTY_CHANGE) ||
		 !seq_elapsed(seq, SEQ_TIMER_FIRST_DUTY)));
}

static u32 seq_converter_actions(const struct vbyone_seq *seq, bool up)
{
	bool may_start = up && seq_elapsed(seq, VBYONE_BACKLIGHT_POWER_TO_PWM);

	/* One that is too hot, and whose BLON will not fall, is at least dimmed. */
	if (!seq_is_dark(seq))
		return seq_if(seq->level && (up || seq->overheated) && seq_duty_should_change(seq),
			      SEQ_PWM_SET);

	switch (seq->backlight) {
	case SEQ_BACKLIGHT_OFF:
		return seq_if(up && seq_elapsed(seq, VBYONE_BACKLIGHT_OFF_ON),
			      SEQ_BACKLIGHT_SUPPLY_ON);
	case SEQ_BACKLIGHT_SUPPLY:
		return seq_if(may_start, SEQ_PWM_SET) |
		       seq_if(!up && seq_elapsed(seq, SEQ_TIMER_PWM_STOP) &&
			      seq_elapsed(seq, VBYONE_BACKLIGHT_OFF) &&
			      seq_elapsed(seq, VBYONE_BACKLIGHT_ON_OFF) &&
			      seq_elapsed(seq, SEQ_TIMER_BRIEF_DARK), SEQ_BACKLIGHT_SUPPLY_OFF);
	case SEQ_BACKLIGHT_PWM:
		if (!seq->level)
			return SEQ_BIT(may_start ? SEQ_PWM_SET : SEQ_PWM_OFF);

		return up ? seq_if(seq_duty_should_change(seq), SEQ_PWM_SET) :
			    seq_if(seq_elapsed(seq, VBYONE_LIGHT_TO_DUTY_CHANGE), SEQ_PWM_OFF);
	default:
		return SEQ_BIT(SEQ_PWM_OFF);
	}
}

u32 vbyone_seq_backlight_actions(const struct vbyone_seq *seq)
{
	bool up = seq->light_wanted && !seq->overheated;

	return seq_blon_actions(seq, up) |
	       (seq->config->has_converter ? seq_converter_actions(seq, up) : 0);
}

static void seq_pwm_was_set(struct vbyone_seq *seq, bool done, s64 edge_at)
{
	if (!seq->level || seq->duty_unknown || seq_delay(seq, VBYONE_LIGHT_TO_DUTY_CHANGE))
		seq_start_from(seq, VBYONE_PWM_TO_LIGHT, edge_at);
	if (seq->backlight == SEQ_BACKLIGHT_SUPPLY)
		seq->backlight = SEQ_BACKLIGHT_PWM;
	if (done)
		seq->level = vbyone_seq_backlight_level(seq);

	seq->duty_unknown = !done;
}

static void seq_pwm_was_stopped(struct vbyone_seq *seq, bool done, s64 edge_at)
{
	seq->duty_unknown = !done;
	if (!done)
		return;

	seq->level = 0;
	if (seq->backlight == SEQ_BACKLIGHT_PWM) {
		seq->backlight = SEQ_BACKLIGHT_SUPPLY;
		seq_set_timer(seq, SEQ_TIMER_PWM_STOP, edge_at, 0);
	} else {
		seq->backlight = SEQ_BACKLIGHT_OFF;
	}
}

/* A wait also starts after a failure, which may have moved the pin. */
void vbyone_seq_backlight_done(struct vbyone_seq *seq, enum seq_action action,
			       enum seq_result result, s64 edge_at)
{
	bool done = result == SEQ_DONE;

	if (result == SEQ_PENDING)
		return;

	switch (action) {
	case SEQ_BACKLIGHT_SUPPLY_ON:
		if (done)
			seq->backlight = SEQ_BACKLIGHT_SUPPLY;
		if (!done)
			seq_start(seq, VBYONE_BACKLIGHT_OFF_ON);
		else if (seq->config->switches_backlight_supply)
			seq_supply_rose(seq);
		break;
	case SEQ_BACKLIGHT_SUPPLY_OFF:
		if (done)
			seq->backlight = SEQ_BACKLIGHT_OFF;
		break;
	case SEQ_PWM_SET:
		seq_pwm_was_set(seq, done, edge_at);
		break;
	case SEQ_PWM_OFF:
		seq_pwm_was_stopped(seq, done, edge_at);
		break;
	case SEQ_BLON_ON:
		seq->blon_unknown = !done;
		if (done)
			seq->backlight = SEQ_BACKLIGHT_LIT;
		seq_start(seq, VBYONE_LIGHT_TO_DUTY_CHANGE);
		break;
	case SEQ_BLON_OFF:
		seq->blon_unknown = !done;
		if (done && seq->backlight == SEQ_BACKLIGHT_LIT)
			seq->backlight = seq->level ? SEQ_BACKLIGHT_PWM : SEQ_BACKLIGHT_OFF;
		seq_start(seq, VBYONE_BACKLIGHT_OFF);
		if (seq_is_powered(seq))
			seq_start(seq, VBYONE_DARK_TO_VIDEO_OFF);
		break;
	case SEQ_LOCAL_DIMMING_ON:
	case SEQ_LOCAL_DIMMING_OFF:
		/* A panel that latches it starts again from the PWM. */
		seq->local_dimming = seq_pin_after(result, action == SEQ_LOCAL_DIMMING_ON);
		if (seq->config->latches_local_dimming)
			seq_start(seq, VBYONE_PWM_TO_LIGHT);
		break;
	default:
		break;
	}
}
