// SPDX-License-Identifier: GPL-2.0-only
/* Whether the panel has valid video: from LOCKN, or by the clock where that is not wired. */

#include "rules.h"

#define LOSS_OF_PICTURE (SEQ_BIT(SEQ_REPORT_LINK_LOST) | SEQ_BIT(SEQ_REPORT_PICTURE_LOST))

static void seq_start_timeout(struct vbyone_seq *seq, s64 latency_ms)
{
	seq->link_down_at = seq->now + latency_ms * SEQ_NS_PER_MS;
	seq_set_timer(seq, VBYONE_LOCK_TIMEOUT, seq->link_down_at,
		      seq_delay(seq, VBYONE_LOCK_TIMEOUT));
}

static void seq_start_locking(struct vbyone_seq *seq)
{
	seq->link = SEQ_LINK_LOCKING;
	seq_start(seq, VBYONE_VIDEO_TO_LIGHT);
	if (seq_delay(seq, VBYONE_LIGHT_TO_DUTY_CHANGE))
		seq_set_timer(seq, SEQ_TIMER_FIRST_DUTY, seq->now,
			      seq_delay(seq, VBYONE_VIDEO_TO_LIGHT) -
			      seq_delay(seq, VBYONE_PWM_TO_LIGHT) - seq->config->pwm_period_ms);
}

static void seq_leave_lock(struct vbyone_seq *seq, enum seq_link link)
{
	seq->link = link;
	seq_cancel(seq, VBYONE_VIDEO_TO_LIGHT);
	seq_cancel(seq, SEQ_TIMER_FIRST_DUTY);
}

void vbyone_seq_link_found(struct vbyone_seq *seq)
{
	seq_start_timeout(seq, 0);
	seq_start_locking(seq);
}

bool vbyone_seq_needs_lock(const struct vbyone_seq *seq)
{
	return seq->config->has_lock &&
	       (seq->link != SEQ_LINK_IDLE ||
		(seq->lanes == SEQ_LANES_UNKNOWN && seq_is_ungated(seq) && seq_is_awake(seq)));
}

/* With only the lock to show the source, a link that stays down is no fault. */
bool vbyone_seq_link_is_supervised(const struct vbyone_seq *seq)
{
	return seq_delay(seq, VBYONE_LOCK_TIMEOUT) && seq->in.signal != SEQ_SIGNAL_UNWIRED;
}

/* Behind a gate, the video is not late while we have yet to send it. */
static bool seq_video_is_expected(const struct vbyone_seq *seq)
{
	return seq_wants_video(seq) && seq->in.signal != SEQ_SIGNAL_ABSENT &&
	       (seq->lanes == SEQ_LANES_RUNNING || !seq_has_gate(seq));
}

static u32 seq_link_while_down(struct vbyone_seq *seq)
{
	u32 uncounted = seq->link == SEQ_LINK_UNCERTAIN ? LOSS_OF_PICTURE : 0;
	bool started = seq_elapsed(seq, VBYONE_VIDEO_START_LATENCY);

	if (started)
		seq->ignore_lock = false;

	if (seq->lanes == SEQ_LANES_RUNNING && !seq->ignore_lock &&
	    (seq->config->has_lock ? seq->in.lock == SEQ_LOCK_HELD : started)) {
		seq_start_locking(seq);
		return uncounted;
	}

	if (seq->link == SEQ_LINK_LOST || !vbyone_seq_link_is_supervised(seq) ||
	    !seq_elapsed(seq, VBYONE_LOCK_TIMEOUT))
		return 0;

	seq->link = SEQ_LINK_LOST;

	return uncounted | SEQ_BIT(SEQ_REPORT_LINK_LOST);
}

/* A pin that cannot be read is no loss. A lock too brief for light restarts no timeout. */
static u32 seq_link_while_up(struct vbyone_seq *seq)
{
	bool lost = seq->in.lock == SEQ_LOCK_LOST;
	bool glitch = seq_got(seq, SEQ_EVENT_GLITCH);
	bool steady = seq->link == SEQ_LINK_LOCKED;

	if (steady && (lost || glitch))
		seq_start_timeout(seq, 0);

	if (!lost) {
		if (glitch)
			seq_start_locking(seq);
		if (seq_elapsed(seq, VBYONE_VIDEO_TO_LIGHT)) {
			seq->link = SEQ_LINK_LOCKED;
			seq_cancel(seq, VBYONE_LOCK_TIMEOUT);
		}
	} else if (seq->in.signal == SEQ_SIGNAL_UNWIRED) {
		seq_leave_lock(seq, SEQ_LINK_WAITING);
	} else if (seq->in.signal != SEQ_SIGNAL_ANNOUNCED) {
		seq_leave_lock(seq, SEQ_LINK_UNCERTAIN);
	} else {
		seq_leave_lock(seq, SEQ_LINK_LOST);
		return steady ? LOSS_OF_PICTURE : SEQ_BIT(SEQ_REPORT_LINK_LOST);
	}

	return 0;
}

u32 vbyone_seq_link_update(struct vbyone_seq *seq)
{
	if (!seq_video_is_expected(seq)) {
		seq_leave_lock(seq, SEQ_LINK_IDLE);
		return 0;
	}

	if (seq->link == SEQ_LINK_IDLE) {
		seq->link = SEQ_LINK_WAITING;
		seq_start(seq, VBYONE_VIDEO_START_LATENCY);
		seq_start_timeout(seq, seq_delay(seq, VBYONE_VIDEO_START_LATENCY));
		return 0;
	}

	if (seq->link == SEQ_LINK_LOCKING || seq->link == SEQ_LINK_LOCKED)
		return seq_link_while_up(seq);

	return seq_link_while_down(seq);
}
