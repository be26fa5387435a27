/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the sequencer share: the timers, and what the inputs ask for. */
#ifndef VBYONE_SEQ_RULES_H
#define VBYONE_SEQ_RULES_H

#include "seq.h"

#define SEQ_NS_PER_MS 1000000LL

#define SEQ_BACKLIGHT_ACTIONS								\
	(SEQ_BIT(SEQ_BLON_OFF) | SEQ_BIT(SEQ_PWM_OFF) | SEQ_BIT(SEQ_BACKLIGHT_SUPPLY_OFF) |	\
	 SEQ_BIT(SEQ_BLON_ON) | SEQ_BIT(SEQ_PWM_SET) | SEQ_BIT(SEQ_BACKLIGHT_SUPPLY_ON))

/* 12 V stays on while one of these fails. */
#define SEQ_POWER_OFF_ACTIONS								\
	(SEQ_BIT(SEQ_LOCAL_DIMMING_OFF) | SEQ_BIT(SEQ_WP_LOW) | SEQ_BIT(SEQ_LANES_OFF) |	\
	 SEQ_BIT(SEQ_LATE_PINS_OFF) | SEQ_BIT(SEQ_POWER_OFF))

static inline s64 seq_delay(const struct vbyone_seq *seq, enum vbyone_delay delay)
{
	return seq->config->delay_ms[delay];
}

static inline void seq_set_timer(struct vbyone_seq *seq, unsigned int timer, s64 from, s64 ms)
{
	seq->deadline[timer] = from + ms * SEQ_NS_PER_MS;
}

static inline void seq_extend_timer(struct vbyone_seq *seq, unsigned int timer, s64 from, s64 ms)
{
	if (seq->deadline[timer] < from + ms * SEQ_NS_PER_MS)
		seq_set_timer(seq, timer, from, ms);
}

static inline void seq_start_from(struct vbyone_seq *seq, enum vbyone_delay delay, s64 from)
{
	seq_extend_timer(seq, delay, from, seq_delay(seq, delay));
}

static inline void seq_start(struct vbyone_seq *seq, enum vbyone_delay delay)
{
	seq_start_from(seq, delay, seq->now);
}

static inline void seq_cancel(struct vbyone_seq *seq, unsigned int timer)
{
	seq->deadline[timer] = 0;
}

static inline bool seq_elapsed(const struct vbyone_seq *seq, unsigned int timer)
{
	return seq->now >= seq->deadline[timer];
}

static inline bool seq_got(const struct vbyone_seq *seq, enum seq_event event)
{
	return seq->in.events & SEQ_BIT(event);
}

static inline u32 seq_if(bool due, enum seq_action action)
{
	return due ? SEQ_BIT(action) : 0;
}

static inline bool seq_keeps_failing(const struct vbyone_seq *seq, u32 actions)
{
	return seq->keeps_failing & actions;
}

static inline bool seq_pin_is(enum seq_pin pin, bool active)
{
	return pin == SEQ_PIN_ABSENT || pin == (active ? SEQ_PIN_ACTIVE : SEQ_PIN_INACTIVE);
}

static inline enum seq_pin seq_pin_after(enum seq_result result, bool active)
{
	if (result != SEQ_DONE)
		return SEQ_PIN_UNKNOWN;

	return active ? SEQ_PIN_ACTIVE : SEQ_PIN_INACTIVE;
}

static inline bool seq_has_gate(const struct vbyone_seq *seq)
{
	return seq->in.control == SEQ_CONTROL_GATE;
}

/* Whether the lanes do as the source says, with no gate between. */
static inline bool seq_is_ungated(const struct vbyone_seq *seq)
{
	return !seq_has_gate(seq) && !seq->in.transmitter_detached;
}

static inline bool seq_is_powered(const struct vbyone_seq *seq)
{
	return seq->power != SEQ_POWER_IS_OFF;
}

static inline bool seq_is_dark(const struct vbyone_seq *seq)
{
	return seq->backlight != SEQ_BACKLIGHT_LIT && !seq->blon_unknown;
}

static inline bool seq_is_awake(const struct vbyone_seq *seq)
{
	return seq->in.system == SEQ_SYSTEM_RUNNING && !seq->in.transmitter_frozen;
}

static inline bool seq_source_sends(const struct vbyone_seq *seq)
{
	return seq->in.source == SEQ_SOURCE_STREAMING || seq->in.source == SEQ_SOURCE_UNPREPARED;
}

/* Whether the gate keeps the panel off, whatever the source wants. */
static inline bool seq_is_held_off(const struct vbyone_seq *seq)
{
	return seq->in.transmitter_detached ||
	       (seq_has_gate(seq) && (seq->in.standby || seq->in.system != SEQ_SYSTEM_RUNNING));
}

static inline bool seq_power_is_requested(const struct vbyone_seq *seq)
{
	if (seq->in.system == SEQ_SYSTEM_SHUTTING_DOWN && !seq_is_powered(seq))
		return false;

	return seq->in.source != SEQ_SOURCE_STOPPED && seq->in.source != SEQ_SOURCE_UNPREPARED &&
	       !seq_is_held_off(seq);
}

static inline bool seq_wants_power(const struct vbyone_seq *seq)
{
	return seq_power_is_requested(seq) && seq->power != SEQ_POWER_FALLING;
}

static inline bool seq_wants_video(const struct vbyone_seq *seq)
{
	return seq_source_sends(seq) && seq_is_awake(seq) && !seq_is_held_off(seq) &&
	       seq->power != SEQ_POWER_FALLING;
}

static inline bool seq_wants_i2c(const struct vbyone_seq *seq)
{
	return seq_wants_power(seq) && seq->in.source != SEQ_SOURCE_STOPPING && seq_is_awake(seq);
}

/*
 * Each part has up to three calls. An update follows the inputs and the timers,
 * the actions are those whose guards hold now, and done follows an action.
 */
void vbyone_seq_lanes_update(struct vbyone_seq *seq);
bool vbyone_seq_video_may_stop(const struct vbyone_seq *seq);
u32 vbyone_seq_lanes_actions(const struct vbyone_seq *seq);
void vbyone_seq_lanes_done(struct vbyone_seq *seq, enum seq_action action, enum seq_result result);

void vbyone_seq_power_found(struct vbyone_seq *seq);
void vbyone_seq_power_update(struct vbyone_seq *seq);
u32 vbyone_seq_power_actions(const struct vbyone_seq *seq);
void vbyone_seq_power_done(struct vbyone_seq *seq, enum seq_action action, enum seq_result result,
			   s64 edge_at);

void vbyone_seq_link_found(struct vbyone_seq *seq);
u32 vbyone_seq_link_update(struct vbyone_seq *seq);
bool vbyone_seq_link_is_supervised(const struct vbyone_seq *seq);

u32 vbyone_seq_recovery_update(struct vbyone_seq *seq);
bool vbyone_seq_others_are_releasing(const struct vbyone_seq *seq);

void vbyone_seq_backlight_found(struct vbyone_seq *seq, const struct vbyone_seq_start *start);
void vbyone_seq_backlight_update(struct vbyone_seq *seq);
u32 vbyone_seq_backlight_level(const struct vbyone_seq *seq);
u32 vbyone_seq_backlight_actions(const struct vbyone_seq *seq);
void vbyone_seq_backlight_done(struct vbyone_seq *seq, enum seq_action action,
			       enum seq_result result, s64 edge_at);

#endif
