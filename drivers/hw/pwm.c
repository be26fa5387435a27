// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PWM controller: setting it, and finding the period and the step that it makes.
 *
 * Dark is a duty of 0, not a disabled PWM: what that drives differs from one SoC
 * to the next.
 */

#include <linux/device.h>
#include <linux/property.h>

#include "../compat/kernel.h"
#include "pwm.h"

/* What we assume of a controller until it has been measured, unless the device tree says. */
#define ASSUMED_BITS 8
#define MOST_BITS 16
/* The period stays this fraction inside its limits, to leave room for rounding. */
#define PERIOD_MARGIN 128
/* The search for a legal period moves by this fraction, as many times. */
#define PERIOD_SEARCH 64

void vbyone_pwm_assume_step(struct vbyone_pwm *pwm, u32 period)
{
	pwm->period = period;
	pwm->step = DIV_ROUND_UP(period, (1 << (pwm->stated_bits ?: ASSUMED_BITS)) - 1);
}

static int vbyone_pwm_read_bits(struct device *dev, struct vbyone_pwm *pwm)
{
	if (!device_property_present(dev, "pwm-resolution-bits"))
		return 0;

	if (device_property_read_u32(dev, "pwm-resolution-bits", &pwm->stated_bits) ||
	    pwm->stated_bits < VBYONE_FEWEST_BITS || pwm->stated_bits > MOST_BITS)
		return dev_err_probe(dev, -EINVAL, "pwm-resolution-bits must be %u to %u\n",
				     VBYONE_FEWEST_BITS, MOST_BITS);

	return 0;
}

int vbyone_pwm_get(struct device *dev, struct vbyone_pwm *pwm, u32 min_hz, u32 max_hz)
{
	u32 shortest = NSEC_PER_SEC / max_hz, longest = DIV_ROUND_UP(NSEC_PER_SEC, min_hz);
	u32 room = (longest - shortest) / 2;
	struct pwm_state state;
	int ret;

	if (!device_property_present(dev, "pwms"))
		return dev_err_probe(dev, -EINVAL, "pwms is required\n");

	ret = vbyone_pwm_read_bits(dev, pwm);
	if (ret)
		return ret;

	pwm->device = devm_pwm_get(dev, NULL);
	if (IS_ERR(pwm->device))
		return dev_err_probe(dev, PTR_ERR(pwm->device), "cannot get pwms\n");

	pwm_init_state(pwm->device, &state);
	pwm->shortest = shortest;
	pwm->longest = longest;
	pwm->polarity = state.polarity;
	pwm->request = clamp_t(u64, state.period,
			       shortest + min(room, shortest / PERIOD_MARGIN),
			       longest - min(room, longest / PERIOD_MARGIN));
	vbyone_pwm_assume_step(pwm, pwm->request);

	if (!vbyone_period_is_legal(pwm, state.period))
		dev_warn(dev, "pwms has a period of %llu ns, outside %u to %u; using %u\n",
			 state.period, shortest, longest, pwm->request);

	return 0;
}

/* A controller may make an inverted duty as the opposite normal one, and report that. */
static void vbyone_pwm_match_polarity(struct vbyone_pwm *pwm, struct pwm_state *state)
{
	if (state->polarity != pwm->polarity)
		state->duty_cycle = state->period - min(state->duty_cycle, state->period);
}

/* Returns the duty on the pin, or -EOPNOTSUPP if the controller cannot tell. */
int vbyone_pwm_read_duty(struct vbyone_pwm *pwm)
{
	struct pwm_state state = { };
	int ret;

	ret = pwm_get_state_hw(pwm->device, &state);
	if (ret || !state.enabled || !state.period)
		return ret;

	vbyone_pwm_match_polarity(pwm, &state);

	return vbyone_duty_of(&state);
}

int vbyone_pwm_disable(struct vbyone_pwm *pwm)
{
	struct pwm_state state;

	pwm_get_state(pwm->device, &state);
	state.enabled = false;

	return pwm_apply_might_sleep(pwm->device, &state);
}

int vbyone_pwm_apply(struct vbyone_pwm *pwm, u32 duty_ns)
{
	u64 longest = max_t(u64, pwm_get_period(pwm->device), pwm->request);
	struct pwm_state state = {
		.period = pwm->request,
		.duty_cycle = duty_ns,
		.polarity = pwm->polarity,
		.enabled = true,
	};
	int ret;

	ret = pwm_apply_might_sleep(pwm->device, &state);
	/* A controller may finish the running period first. */
	pwm->settled_at = ktime_add_ns(ktime_get_boottime(), min_t(u64, longest, NSEC_PER_SEC));

	return ret;
}

/* @real has a period of 0 if the controller cannot tell what it made of it. */
int vbyone_pwm_try(struct vbyone_pwm *pwm, u32 duty_ns, struct pwm_state *real)
{
	int ret = vbyone_pwm_apply(pwm, duty_ns);

	*real = (struct pwm_state){ };
	if (ret)
		return ret;

	ret = pwm_get_state_hw(pwm->device, real);
	if (ret || !real->enabled)
		real->period = 0;
	vbyone_pwm_match_polarity(pwm, real);

	return ret == -EOPNOTSUPP ? 0 : ret;
}

int vbyone_pwm_find_period(struct vbyone_pwm *pwm, u32 duty, struct pwm_state *real)
{
	u32 first = pwm->request;
	unsigned int try;
	int ret = 0;

	for (try = 0; try < PERIOD_SEARCH; try++) {
		u32 move = DIV_ROUND_UP(pwm->request, PERIOD_SEARCH);

		ret = vbyone_pwm_try(pwm, vbyone_fraction(pwm->request, duty), real);
		if (ret)
			break;

		if (!real->period || vbyone_period_is_legal(pwm, real->period))
			return 0;

		if (real->period < pwm->shortest)
			pwm->request = min(pwm->request + move, pwm->longest);
		else
			pwm->request = max(pwm->request - move, pwm->shortest);
	}

	pwm->request = first;

	return ret ?: -ERANGE;
}

/*
 * Asks for duties up to @reach away from @from, which the controller made into
 * @made. However it rounds, the first other duty that it makes is at least a
 * step away. If none shows, the step stays as it was assumed.
 */
int vbyone_pwm_find_step(struct vbyone_pwm *pwm, u32 from, u32 made, int move, u32 reach)
{
	struct pwm_state real;
	int last = 0, ret;
	u32 step;

	for (;; last = move, move *= 2) {
		if (abs(move) > min(reach, 2 * pwm->period / VBYONE_FEWEST_STEPS))
			return 0;

		ret = vbyone_pwm_try(pwm, from + move, &real);
		if (ret || !real.period)
			return ret;

		if (real.duty_cycle != made)
			break;
	}
	step = abs((s64)real.duty_cycle - made);

	/* One that reports the old duty until its period ends may have moved much earlier. */
	ret = vbyone_pwm_try(pwm, from + last, &real);
	if (!ret && real.duty_cycle == made)
		pwm->step = pwm->stated_bits ? max(pwm->step, step) : step;

	return ret;
}
