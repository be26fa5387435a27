/* SPDX-License-Identifier: GPL-2.0-only */
/* The PWM controller, as panel-duty.c uses it. */
#ifndef VBYONE_PANEL_PWM_H
#define VBYONE_PANEL_PWM_H

#include <linux/math64.h>

#include "panel-vbyone.h"

/* The coarsest controller that can be measured. */
#define VBYONE_FEWEST_BITS 4
#define VBYONE_FEWEST_STEPS ((1 << VBYONE_FEWEST_BITS) - 1)

static inline u32 vbyone_fraction(u32 period, u32 duty)
{
	return div_u64((u64)period * duty, VBYONE_FULL_DUTY);
}

static inline u32 vbyone_duty_of(const struct pwm_state *state)
{
	return mul_u64_u64_div_u64(min(state->duty_cycle, state->period), VBYONE_FULL_DUTY,
				   state->period);
}

bool vbyone_period_is_legal(struct vbyone_panel *panel, u64 period);
void vbyone_pwm_assume_step(struct vbyone_pwm *pwm, u32 period);
int vbyone_pwm_apply(struct vbyone_pwm *pwm, u32 duty_ns);
int vbyone_pwm_try(struct vbyone_pwm *pwm, u32 duty_ns, struct pwm_state *real);
int vbyone_pwm_find_period(struct vbyone_panel *panel, u32 duty, struct pwm_state *real);
int vbyone_pwm_find_step(struct vbyone_pwm *pwm, u32 from, u32 made, int move, u32 reach);

#endif
