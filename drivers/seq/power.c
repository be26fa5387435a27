// SPDX-License-Identifier: GPL-2.0-only
/*
 * 12 V, with the pins and the I2C bus that go with it. It is never cut while
 * video may be on the lanes, or while any other input of the panel may be high.
 */

#include "rules.h"

static void seq_power_rose(struct vbyone_seq *seq)
{
	seq->power = SEQ_POWER_RISING;
	seq_start(seq, VBYONE_POWER_TO_VIDEO);
	seq_start(seq, VBYONE_POWER_TO_I2C);
	seq_start(seq, VBYONE_LOCAL_DIMMING);
}

static void seq_i2c_was_used(struct vbyone_seq *seq, s64 at)
{
	seq_start_from(seq, VBYONE_I2C_TO_POWER_OFF, at);
	seq_extend_timer(seq, SEQ_TIMER_I2C_TO_VIDEO_OFF, at,
			 seq_delay(seq, VBYONE_I2C_TO_POWER_OFF) -
			 seq_delay(seq, VBYONE_VIDEO_OFF_TO_POWER_OFF));
}

/* Whatever was done to a panel that is found on, it may have been an instant ago. */
void vbyone_seq_power_found(struct vbyone_seq *seq)
{
	seq_power_rose(seq);
	seq_i2c_was_used(seq, seq->now);
}

static bool seq_must_fall(const struct vbyone_seq *seq)
{
	bool standby = seq_got(seq, SEQ_EVENT_STANDBY);
	bool recovering = seq->recovery == SEQ_RECOVERY_STOPPING;

	if (!seq_is_ungated(seq))
		return !seq_power_is_requested(seq) || standby || recovering;

	if (seq->in.source == SEQ_SOURCE_STREAMING)
		return standby && seq->in.control == SEQ_CONTROL_HOLD;

	/* Early video is back before its source asks, so then 12 V had better stay. */
	return !seq_power_is_requested(seq) &&
	       (recovering || (seq->lanes == SEQ_LANES_IDLE && !seq->in.early_video));
}

static bool seq_cannot_fall(const struct vbyone_seq *seq)
{
	if (seq_is_ungated(seq) && seq->lanes == SEQ_LANES_RUNNING &&
	    (seq->in.control != SEQ_CONTROL_HOLD || seq->in.source == SEQ_SOURCE_PREPARED))
		return true;
	if (seq->lanes == SEQ_LANES_DRAINING && seq->in.transmitter_frozen)
		return true;

	/* A recovery gets longer, though the panel cannot stay dark for ever. */
	return seq_keeps_failing(seq, SEQ_POWER_OFF_ACTIONS | SEQ_BIT(SEQ_BLON_OFF)) &&
	       (seq->recovery != SEQ_RECOVERY_STOPPING || seq_elapsed(seq, SEQ_TIMER_RELEASE));
}

void vbyone_seq_power_update(struct vbyone_seq *seq)
{
	if (seq_got(seq, SEQ_EVENT_POWER_FELL))
		seq_start_from(seq, VBYONE_OFF_ON, seq->in.power_fell_at);
	if (!seq_is_powered(seq))
		return;

	if (seq->power == SEQ_POWER_FALLING && seq_power_is_requested(seq) && seq_cannot_fall(seq))
		seq->power = SEQ_POWER_RISING;
	else if (seq_must_fall(seq))
		seq->power = SEQ_POWER_FALLING;
	else if (seq->power == SEQ_POWER_RISING && seq_elapsed(seq, VBYONE_POWER_TO_VIDEO))
		seq->power = SEQ_POWER_IS_ON;
}

static u32 seq_i2c_actions(const struct vbyone_seq *seq)
{
	/* A late pin may hold a chip in reset. */
	bool ready = seq_elapsed(seq, VBYONE_POWER_TO_I2C) && seq_pin_is(seq->late_pins, true);

	if (!seq->config->has_i2c || !seq_is_powered(seq) || !seq_wants_i2c(seq) ||
	    (seq->failing & SEQ_BIT(SEQ_LATE_PINS_ON)))
		return seq_if(seq->i2c != SEQ_I2C_CLOSED, SEQ_I2C_CLOSE);

	if (seq->i2c == SEQ_I2C_CLOSED)
		return SEQ_BIT(SEQ_I2C_HOLD);

	/* If the panel's own writes fail, programs may use the bus to find out why. */
	return seq_if(ready && seq->i2c_init_due, SEQ_I2C_INIT) |
	       seq_if(ready && seq->i2c == SEQ_I2C_HOLDING &&
		      (!seq->i2c_init_due || (seq->failing & SEQ_BIT(SEQ_I2C_INIT))), SEQ_I2C_OPEN);
}

static bool seq_power_may_rise(const struct vbyone_seq *seq)
{
	return seq_elapsed(seq, VBYONE_OFF_ON) && seq_pin_is(seq->early_pins, true) &&
	       seq->lanes == SEQ_LANES_IDLE && seq->recovery != SEQ_RECOVERY_RELEASED &&
	       !vbyone_seq_others_are_releasing(seq);
}

/* The time to video is also the least for which it stays on. */
static bool seq_power_may_fall(const struct vbyone_seq *seq)
{
	return seq->lanes == SEQ_LANES_IDLE && seq_elapsed(seq, VBYONE_VIDEO_OFF_TO_POWER_OFF) &&
	       seq->i2c == SEQ_I2C_CLOSED && seq_elapsed(seq, VBYONE_I2C_TO_POWER_OFF) &&
	       seq_pin_is(seq->local_dimming, false) && !seq->in.wp_high &&
	       seq_elapsed(seq, VBYONE_POWER_TO_VIDEO);
}

static u32 seq_supply_actions(const struct vbyone_seq *seq)
{
	bool wanted = seq_wants_power(seq);
	u32 early_on = seq_if(!seq_pin_is(seq->early_pins, true), SEQ_EARLY_PINS_ON);
	u32 late_off = seq_if(!seq_pin_is(seq->late_pins, false), SEQ_LATE_PINS_OFF);

	if (!seq_is_powered(seq) && wanted)
		return late_off | early_on | seq_if(seq_power_may_rise(seq), SEQ_POWER_ON);
	if (!seq_is_powered(seq))
		return late_off ?: seq_if(!seq_pin_is(seq->early_pins, false), SEQ_EARLY_PINS_OFF);
	if (wanted)
		return early_on | seq_if(!seq_pin_is(seq->late_pins, true), SEQ_LATE_PINS_ON);

	return seq_power_may_fall(seq) ? late_off ?: SEQ_BIT(SEQ_POWER_OFF) : 0;
}

u32 vbyone_seq_power_actions(const struct vbyone_seq *seq)
{
	return seq_supply_actions(seq) | seq_i2c_actions(seq) | seq_if(seq->in.wp_high, SEQ_WP_LOW);
}

static void seq_power_released(struct vbyone_seq *seq)
{
	seq->power = SEQ_POWER_IS_OFF;
	seq->i2c_init_due = seq->config->has_i2c_init;
	seq->ignore_lock = false;
	if (seq->recovery == SEQ_RECOVERY_STOPPING)
		seq->recovery = SEQ_RECOVERY_RELEASED;
}

void vbyone_seq_power_done(struct vbyone_seq *seq, enum seq_action action, enum seq_result result,
			   s64 edge_at)
{
	bool done = result == SEQ_DONE;

	switch (action) {
	case SEQ_EARLY_PINS_ON:
	case SEQ_EARLY_PINS_OFF:
		seq->early_pins = seq_pin_after(result, action == SEQ_EARLY_PINS_ON);
		break;
	case SEQ_LATE_PINS_ON:
		seq->late_pins = seq_pin_after(result, true);
		break;
	case SEQ_LATE_PINS_OFF:
		/* That may reset what was set up, even if 12 V stays. */
		seq->late_pins = seq_pin_after(result, false);
		seq->i2c_init_due = seq->config->has_i2c_init;
		break;
	case SEQ_POWER_ON:
		/* After a failure it may have risen part of the way. */
		if (done)
			seq_power_rose(seq);
		else if (result == SEQ_FAILED)
			seq_start(seq, VBYONE_OFF_ON);
		break;
	case SEQ_POWER_OFF:
		if (done)
			seq_power_released(seq);
		break;
	case SEQ_I2C_HOLD:
		seq->i2c = SEQ_I2C_HOLDING;
		break;
	case SEQ_I2C_OPEN:
		seq->i2c = SEQ_I2C_IS_OPEN;
		break;
	case SEQ_I2C_CLOSE:
		/* While it is pending, a last transfer runs on and no other may begin. */
		seq->i2c = done ? SEQ_I2C_CLOSED : SEQ_I2C_HOLDING;
		if (done)
			seq_i2c_was_used(seq, edge_at);
		break;
	case SEQ_I2C_INIT:
		seq->i2c_init_due = !done;
		break;
	default:
		break;
	}
}
