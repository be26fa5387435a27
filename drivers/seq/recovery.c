// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cycles the panel's power when the link stays down. The video must stop first:
 * by the gate, or else by the source.
 *
 * A shared supply falls only while no panel holds it. So while no link on it is
 * up, the panels wait for each other's timeouts, and then let it go together.
 */

#include "rules.h"

/* How long other panels wait for this one's source to stop its video. */
#define STOP_VIDEO_MS 5000

#define FIRST_BACKOFF_MS 2000
#define LONGEST_BACKOFF_MS 300000
/* Trouble that stays away for this long after a retry is new trouble. */
#define HEALED_AFTER_MS 60000

void vbyone_back_off(struct vbyone_backoff *backoff, s64 trouble_at, s64 now)
{
	if (!backoff->ms || trouble_at - backoff->until > HEALED_AFTER_MS * SEQ_NS_PER_MS)
		backoff->ms = FIRST_BACKOFF_MS;
	else if (2 * backoff->ms < LONGEST_BACKOFF_MS)
		backoff->ms *= 2;
	else
		backoff->ms = LONGEST_BACKOFF_MS;

	backoff->until = now + backoff->ms * SEQ_NS_PER_MS;
}

static bool seq_another(const struct vbyone_seq *seq, enum seq_supply_use use)
{
	return seq->in.others & SEQ_BIT(use);
}

static bool seq_others_keep_supply(const struct vbyone_seq *seq)
{
	return seq_another(seq, SEQ_SUPPLY_NEEDED) || seq_another(seq, SEQ_SUPPLY_UNLOCKED);
}

/* Whether the supply is about to fall, unless we take it. */
bool vbyone_seq_others_are_releasing(const struct vbyone_seq *seq)
{
	return seq_another(seq, SEQ_SUPPLY_RELEASING) && !seq_others_keep_supply(seq);
}

static bool seq_has_no_picture(const struct vbyone_seq *seq)
{
	return seq->link != SEQ_LINK_IDLE && seq->link != SEQ_LINK_LOCKED && !seq->in.rebooting;
}

static bool seq_link_stays_down(const struct vbyone_seq *seq)
{
	return seq->link == SEQ_LINK_LOST && vbyone_seq_link_is_supervised(seq) &&
	       seq_elapsed(seq, VBYONE_LOCK_TIMEOUT) && !seq->in.restarting && !seq->in.rebooting;
}

/* A try that came to nothing leaves its timer running, so nobody waits for us meanwhile. */
static bool seq_can_cycle(const struct vbyone_seq *seq)
{
	return seq->in.control != SEQ_CONTROL_NONE && vbyone_seq_link_is_supervised(seq) &&
	       seq_elapsed(seq, SEQ_TIMER_RELEASE);
}

enum seq_supply_use vbyone_seq_supply_use(const struct vbyone_seq *seq)
{
	if (seq->recovery == SEQ_RECOVERY_RELEASED)
		return SEQ_SUPPLY_RELEASED;
	if (!seq_is_powered(seq))
		return SEQ_SUPPLY_UNUSED;
	if (seq->recovery != SEQ_RECOVERY_IDLE)
		return seq_elapsed(seq, SEQ_TIMER_RELEASE) ? SEQ_SUPPLY_NEEDED :
							     SEQ_SUPPLY_RELEASING;
	if (!seq_has_no_picture(seq) || !seq_can_cycle(seq))
		return SEQ_SUPPLY_NEEDED;

	return seq_link_stays_down(seq) ? SEQ_SUPPLY_CAN_CYCLE : SEQ_SUPPLY_UNLOCKED;
}

static void seq_begin(struct vbyone_seq *seq, enum seq_recovery recovery)
{
	seq->recovery = recovery;
	seq_set_timer(seq, SEQ_TIMER_RELEASE, seq->now,
		      STOP_VIDEO_MS + seq_delay(seq, VBYONE_VIDEO_STOP_LATENCY) +
		      seq_delay(seq, VBYONE_VIDEO_OFF_TO_POWER_OFF));
}

static bool seq_time_to_try(const struct vbyone_seq *seq)
{
	bool due = seq_elapsed(seq, SEQ_TIMER_RECOVERY);

	if (!seq_can_cycle(seq) || seq_another(seq, SEQ_SUPPLY_NEEDED))
		return due;
	if (seq_another(seq, SEQ_SUPPLY_UNLOCKED))
		return false;

	return due || seq_another(seq, SEQ_SUPPLY_RELEASING) ||
	       seq_another(seq, SEQ_SUPPLY_RELEASED);
}

static u32 seq_try(struct vbyone_seq *seq)
{
	vbyone_back_off(&seq->backoff, seq->link_down_at, seq->now);
	seq_set_timer(seq, SEQ_TIMER_RECOVERY, seq->now, seq->backoff.ms);

	if (seq->in.control == SEQ_CONTROL_NONE)
		return SEQ_BIT(SEQ_REPORT_CANNOT_STOP_VIDEO);

	seq_begin(seq, seq_has_gate(seq) ? SEQ_RECOVERY_STOPPING : SEQ_RECOVERY_REQUESTED);

	return seq_has_gate(seq) ? 0 : SEQ_BIT(SEQ_REPORT_RESTART_WANTED);
}

/* Only now is it known what the try has done. */
static u32 seq_await_fall(struct vbyone_seq *seq)
{
	bool fell = seq_got(seq, SEQ_EVENT_POWER_FELL);

	if (!fell && !seq_others_keep_supply(seq) &&
	    (seq_another(seq, SEQ_SUPPLY_RELEASING) || seq_another(seq, SEQ_SUPPLY_CAN_CYCLE)))
		return 0;

	seq->recovery = SEQ_RECOVERY_IDLE;
	seq_cancel(seq, SEQ_TIMER_RELEASE);

	return SEQ_BIT(fell ? SEQ_REPORT_POWER_CYCLED : SEQ_REPORT_SUPPLY_STAYED_ON);
}

u32 vbyone_seq_recovery_update(struct vbyone_seq *seq)
{
	switch (seq->recovery) {
	case SEQ_RECOVERY_IDLE:
		return seq_link_stays_down(seq) && seq_time_to_try(seq) ? seq_try(seq) : 0;
	case SEQ_RECOVERY_REQUESTED:
		if (seq->in.restarting)
			seq_begin(seq, SEQ_RECOVERY_STOPPING);
		else if (!seq_has_no_picture(seq) || seq_got(seq, SEQ_EVENT_RESTART_REFUSED))
			seq->recovery = SEQ_RECOVERY_IDLE;
		return 0;
	case SEQ_RECOVERY_STOPPING:
		/* The source did not stop, or there was no power to cycle. */
		if (seq->power != SEQ_POWER_FALLING && !seq->in.restarting)
			seq->recovery = SEQ_RECOVERY_IDLE;
		return 0;
	case SEQ_RECOVERY_RELEASED:
		return seq_await_fall(seq);
	}

	return 0;
}
