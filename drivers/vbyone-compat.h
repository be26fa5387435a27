/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything that differs between the supported kernels. */
#ifndef VBYONE_COMPAT_H
#define VBYONE_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/pwm.h>

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

static inline int pwm_get_state_hw(struct pwm_device *pwm, struct pwm_state *state)
{
	if (!pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

	return pwm->chip->ops->get_state(pwm->chip, pwm, state);
}

#endif
