// SPDX-License-Identifier: GPL-2.0-only
/* Runs the parts of the sequencer, picks the next action, and retries those that fail. */

#include "rules.h"

/* A failed call is tried again after 10 ms, then twice as late each time. */
#define FIRST_RETRY_MS 10
#define LAST_RETRY_MS 40960

static enum seq_pin seq_found_pin(bool present)
{
	return present ? SEQ_PIN_UNKNOWN : SEQ_PIN_ABSENT;
}

/* A splash is kept as it is. Whatever else is found on is not wanted, so it goes off in order. */
void vbyone_seq_init(struct vbyone_seq *seq, const struct vbyone_seq_config *config,
		     const struct vbyone_seq_start *start, const struct vbyone_seq_inputs *in,
		     s64 now)
{
	*seq = (struct vbyone_seq){
		.early_pins = seq_found_pin(config->has_early_pins),
		.late_pins = seq_found_pin(config->has_late_pins),
		.local_dimming = seq_found_pin(config->has_local_dimming),
		.i2c_init_due = config->has_i2c_init && !start->splash_level,
		.config = config,
		.in = *in,
		.now = now,
	};

	if (start->power || seq_has_gate(seq))
		seq->lanes = start->video ? SEQ_LANES_RUNNING : SEQ_LANES_UNKNOWN;

	if (start->power) {
		vbyone_seq_power_found(seq);
		seq->ignore_lock = !start->splash_level;
	}

	if (start->splash_level) {
		seq->power = SEQ_POWER_IS_ON;
		seq->lanes = SEQ_LANES_RUNNING;
		vbyone_seq_link_found(seq);
	}

	vbyone_seq_backlight_found(seq, start);
}

static void seq_reset_retries(struct vbyone_seq *seq)
{
	seq->retry_ms = 0;
	seq_cancel(seq, SEQ_TIMER_RETRY);
}

static void seq_keep_failures(struct vbyone_seq *seq, u32 actions)
{
	seq->failing &= actions;
	seq->failed_twice &= actions;
	seq->keeps_failing &= actions;
	if (!seq->failing)
		seq_reset_retries(seq);
}

/* For what depends on a change of an input, and not on its value. */
static void seq_take_inputs(struct vbyone_seq *seq, const struct vbyone_seq_inputs *in)
{
	const struct vbyone_seq_inputs *was = &seq->in;

	/* Someone waits for this, so an old run of failures must not slow the tries. */
	if (in->source != was->source || in->system != was->system ||
	    in->standby != was->standby || in->transmitter_detached != was->transmitter_detached) {
		seq->failed_twice = 0;
		seq->keeps_failing = 0;
		seq_reset_retries(seq);
	}

	/* The PWM was disabled for the sleep, and 24 V could pull its pin high. */
	if (was->system == SEQ_SYSTEM_SUSPENDED && in->system == SEQ_SYSTEM_RUNNING &&
	    seq->config->has_converter && seq->backlight == SEQ_BACKLIGHT_OFF)
		seq->backlight = SEQ_BACKLIGHT_UNKNOWN;

	/* Also while the link is not watched, as 12 V must outlast video that is yet to start. */
	if (in->source != was->source &&
	    (in->source == SEQ_SOURCE_STREAMING || in->source == SEQ_SOURCE_UNPREPARED))
		seq_start(seq, VBYONE_VIDEO_START_LATENCY);

	/* Only from now on can the transmitter follow what the source did meanwhile. */
	if (was->transmitter_frozen && !in->transmitter_frozen) {
		seq->ignore_lock = seq_is_powered(seq);
		seq_start(seq, VBYONE_VIDEO_STOP_LATENCY);
	}

	/* Video that we did not start is taken to have ended once the lock has stayed away. */
	if (seq->link == SEQ_LINK_IDLE && was->lock != SEQ_LOCK_LOST && in->lock == SEQ_LOCK_LOST)
		seq_set_timer(seq, VBYONE_LOCK_TIMEOUT, seq->now,
			      seq_delay(seq, VBYONE_VIDEO_START_LATENCY) +
			      seq_delay(seq, VBYONE_LOCK_TIMEOUT));

	seq->in = *in;
}

static enum seq_action seq_pick_action(struct vbyone_seq *seq)
{
	u32 due = vbyone_seq_power_actions(seq) | vbyone_seq_lanes_actions(seq) |
		  vbyone_seq_backlight_actions(seq);
	unsigned int action;

	/* A supply that failed to come on is not due while it rests, but is still failing. */
	seq_keep_failures(seq, due | seq_if(seq_wants_power(seq), SEQ_POWER_ON) |
			       seq_if(seq->light_wanted, SEQ_BACKLIGHT_SUPPLY_ON));
	seq->retry_blocked &= seq_elapsed(seq, SEQ_TIMER_RETRY) ? 0 : seq->failing;

	due &= ~(seq->retry_blocked | seq->pending);
	for (action = 0; action < SEQ_ACTION_COUNT; action++)
		if (due & SEQ_BIT(action))
			return (enum seq_action)action;

	return SEQ_WAIT;
}

static s64 seq_next_deadline(const struct vbyone_seq *seq)
{
	s64 next = SEQ_NEVER;
	unsigned int timer;

	for (timer = 0; timer < SEQ_TIMER_COUNT; timer++)
		if (!seq_elapsed(seq, timer) && seq->deadline[timer] < next)
			next = seq->deadline[timer];

	return next;
}

/* No action is taken while a state has changed that an earlier part looks at. */
struct vbyone_seq_step vbyone_seq_next(struct vbyone_seq *seq, const struct vbyone_seq_inputs *in,
				       s64 now)
{
	struct vbyone_seq_step step = { .action = SEQ_AGAIN };
	enum seq_recovery recovery = seq->recovery;
	enum seq_power power = seq->power;
	enum seq_link link = seq->link;

	seq->now = now;
	seq_take_inputs(seq, in);
	vbyone_seq_lanes_update(seq);
	vbyone_seq_power_update(seq);
	step.reports = vbyone_seq_link_update(seq);
	step.reports |= vbyone_seq_recovery_update(seq);
	vbyone_seq_backlight_update(seq);
	seq->in.events = 0;

	if (seq->power != power || seq->link != link || seq->recovery != recovery)
		return step;

	step.action = seq_pick_action(seq);
	if (step.action == SEQ_PWM_SET)
		step.level = vbyone_seq_backlight_level(seq);
	if (step.action == SEQ_WAIT) {
		step.wake_at = seq_next_deadline(seq);
		seq->pending = 0;
	}

	return step;
}

/* All that fail are tried together, and each round waits twice as long as the last. */
static void seq_note_failure(struct vbyone_seq *seq, u32 action)
{
	if (!(seq->failing & action))
		seq_reset_retries(seq);

	seq->keeps_failing |= seq->failed_twice & action;
	seq->failed_twice |= seq->failing & action;
	seq->failing |= action;
	seq->retry_blocked |= action;
	if (!seq_elapsed(seq, SEQ_TIMER_RETRY))
		return;

	if (seq->retry_ms < LAST_RETRY_MS)
		seq->retry_ms = seq->retry_ms ? 2 * seq->retry_ms : FIRST_RETRY_MS;
	seq_set_timer(seq, SEQ_TIMER_RETRY, seq->now, seq->retry_ms);
}

/**
 * vbyone_seq_done() - report what became of an action
 * @seq: the sequencer
 * @action: the one that vbyone_seq_next() has just returned
 * @result: its result
 * @edge_at: when the PWM's setting is sure to be on its pin, or when the I2C bus was last used
 * @now: a time after the action
 */
void vbyone_seq_done(struct vbyone_seq *seq, enum seq_action action, enum seq_result result,
		     s64 edge_at, s64 now)
{
	seq->now = now;
	if (result == SEQ_FAILED)
		seq_note_failure(seq, SEQ_BIT(action));
	else if (result == SEQ_PENDING)
		seq->pending |= SEQ_BIT(action);
	else
		seq_keep_failures(seq, ~SEQ_BIT(action));

	vbyone_seq_power_done(seq, action, result, edge_at);
	vbyone_seq_lanes_done(seq, action, result);
	vbyone_seq_backlight_done(seq, action, result, edge_at);
}
