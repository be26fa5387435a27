/* SPDX-License-Identifier: GPL-2.0-only */
/* The PWM controller, as dimmer.c uses it. */
#ifndef VBYONE_HW_PWM_H
#define VBYONE_HW_PWM_H

#include <linux/math64.h>
#include <linux/pwm.h>

#include "dimmer.h"

/* The coarsest controller that can be measured. */
#define VBYONE_FEWEST_BITS 4
#define VBYONE_FEWEST_STEPS ((1 << VBYONE_FEWEST_BITS) - 1)

/* All times but the stamp are in nanoseconds. */
struct vbyone_pwm {
	struct pwm_device *device;
	enum pwm_polarity polarity;
	u32 shortest;		/* of the legal periods */
	u32 longest;
	u32 request;		/* the period to ask for */
	u32 period;		/* the one that results */
	u32 step;		/* how far a duty may be rounded */
	u32 stated_bits;	/* by the device tree, or 0 */
	ktime_t settled_at;	/* when the last setting is sure to be on the pin */
};

static inline u32 vbyone_fraction(u32 period, u32 duty)
{
	return div_u64((u64)period * duty, VBYONE_DUTY_FULL);
}

static inline u32 vbyone_duty_of(const struct pwm_state *state)
{
	return mul_u64_u64_div_u64(min(state->duty_cycle, state->period), VBYONE_DUTY_FULL,
				   state->period);
}

static inline bool vbyone_period_is_legal(const struct vbyone_pwm *pwm, u64 period)
{
	return period >= pwm->shortest && period <= pwm->longest;
}

int vbyone_pwm_get(struct device *dev, struct vbyone_pwm *pwm, u32 min_hz, u32 max_hz);
int vbyone_pwm_read_duty(struct vbyone_pwm *pwm);
int vbyone_pwm_disable(struct vbyone_pwm *pwm);
void vbyone_pwm_assume_step(struct vbyone_pwm *pwm, u32 period);
int vbyone_pwm_apply(struct vbyone_pwm *pwm, u32 duty_ns);
int vbyone_pwm_try(struct vbyone_pwm *pwm, u32 duty_ns, struct pwm_state *real);
int vbyone_pwm_find_period(struct vbyone_pwm *pwm, u32 duty, struct pwm_state *real);
int vbyone_pwm_find_step(struct vbyone_pwm *pwm, u32 from, u32 made, int move, u32 reach);

#endif
