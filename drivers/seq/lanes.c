// SPDX-License-Identifier: GPL-2.0-only
/* Whether video may be on the lanes. A gate is worked, and any other source is followed. */

#include "rules.h"

/* Assumed: how long early video outlasts the call for power off. A few frames. */
#define EARLY_VIDEO_STOP_MS 100

static void seq_lanes_stopped(struct vbyone_seq *seq)
{
	seq->lanes = SEQ_LANES_IDLE;
	if (seq_is_powered(seq))
		seq_start(seq, VBYONE_VIDEO_OFF_TO_POWER_OFF);
}

static void seq_drain(struct vbyone_seq *seq)
{
	s64 ms = seq_delay(seq, VBYONE_VIDEO_STOP_LATENCY);

	if (!ms && seq->in.early_video)
		ms = EARLY_VIDEO_STOP_MS;

	seq->lanes = SEQ_LANES_DRAINING;
	seq_set_timer(seq, VBYONE_VIDEO_STOP_LATENCY, seq->now, ms);
}

/* For a panel that was found half on. Nothing says that a late transmitter has stopped. */
static bool seq_found_video_runs(const struct vbyone_seq *seq)
{
	return seq_delay(seq, VBYONE_VIDEO_STOP_LATENCY) || seq->in.early_video ||
	       (seq->config->has_lock && seq->in.lock != SEQ_LOCK_LOST);
}

static bool seq_found_video_has_ended(const struct vbyone_seq *seq)
{
	return seq->in.lock == SEQ_LOCK_LOST && seq_delay(seq, VBYONE_LOCK_TIMEOUT) &&
	       seq_elapsed(seq, VBYONE_LOCK_TIMEOUT);
}

static void seq_follow_unknown(struct vbyone_seq *seq)
{
	if (!seq_power_is_requested(seq)) {
		if (seq_found_video_has_ended(seq))
			seq_drain(seq);
	} else if (seq->in.source != SEQ_SOURCE_PREPARED || seq_found_video_runs(seq)) {
		seq->lanes = SEQ_LANES_RUNNING;
	} else {
		/* It starts afresh. */
		seq_lanes_stopped(seq);
		seq->power = SEQ_POWER_FALLING;
	}
}

void vbyone_seq_lanes_update(struct vbyone_seq *seq)
{
	/* Only a splash's are known to be running. */
	if (seq_got(seq, SEQ_EVENT_GATE_ATTACHED) && seq->lanes != SEQ_LANES_RUNNING)
		seq->lanes = SEQ_LANES_UNKNOWN;
	if (!seq_is_ungated(seq) || !seq_is_powered(seq))
		return;

	if (seq->in.source == SEQ_SOURCE_STOPPING)
		seq->ignore_lock = true;
	if (seq_got(seq, SEQ_EVENT_VIDEO_RUNS))
		seq->lanes = SEQ_LANES_RUNNING;
	if (seq_got(seq, SEQ_EVENT_SOURCE_STOPPED) && seq->lanes != SEQ_LANES_IDLE)
		seq_drain(seq);

	if (seq->lanes == SEQ_LANES_UNKNOWN)
		seq_follow_unknown(seq);
	else if (seq_wants_power(seq))
		seq->lanes = SEQ_LANES_RUNNING;

	/* Video that has yet to start may still do so. */
	if (seq->lanes == SEQ_LANES_DRAINING && !seq->in.transmitter_frozen &&
	    seq_elapsed(seq, VBYONE_VIDEO_STOP_LATENCY) &&
	    seq_elapsed(seq, VBYONE_VIDEO_START_LATENCY))
		seq_lanes_stopped(seq);
}

/* A source that is going cannot be kept waiting for a BLON that will not fall. */
static bool seq_gives_up_on_blon(const struct vbyone_seq *seq)
{
	return seq_keeps_failing(seq, SEQ_BIT(SEQ_BLON_OFF)) &&
	       (!seq_source_sends(seq) || !seq_is_awake(seq) || seq->in.transmitter_detached);
}

/* The bus gets its rest first, so that the panel has video until 12 V may go. */
bool vbyone_seq_video_may_stop(const struct vbyone_seq *seq)
{
	return ((seq_is_dark(seq) && seq_elapsed(seq, VBYONE_DARK_TO_VIDEO_OFF)) ||
		seq_gives_up_on_blon(seq)) &&
	       seq->i2c == SEQ_I2C_CLOSED && seq_elapsed(seq, SEQ_TIMER_I2C_TO_VIDEO_OFF);
}

u32 vbyone_seq_lanes_actions(const struct vbyone_seq *seq)
{
	if (!seq_has_gate(seq))
		return 0;

	if (!seq_is_powered(seq))
		return seq_if(seq->lanes != SEQ_LANES_IDLE, SEQ_LANES_OFF);

	if (!seq_wants_video(seq))
		return seq_if(seq->lanes != SEQ_LANES_IDLE && vbyone_seq_video_may_stop(seq),
			      SEQ_LANES_OFF);

	return seq_if(seq->lanes != SEQ_LANES_RUNNING && seq->power == SEQ_POWER_IS_ON &&
		      seq_pin_is(seq->late_pins, true), SEQ_LANES_ON);
}

void vbyone_seq_lanes_done(struct vbyone_seq *seq, enum seq_action action, enum seq_result result)
{
	if (action != SEQ_LANES_ON && action != SEQ_LANES_OFF)
		return;

	if (result != SEQ_DONE)
		seq->lanes = SEQ_LANES_UNKNOWN;
	else if (action == SEQ_LANES_ON)
		seq->lanes = SEQ_LANES_RUNNING;
	else
		seq_lanes_stopped(seq);
}
