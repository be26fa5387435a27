// SPDX-License-Identifier: GPL-2.0-only
/* Keeps each duty legal for the converter, however the PWM controller rounds. */

#include <linux/delay.h>
#include <linux/device.h>

#include "dimmer.h"
#include "pwm.h"

/* Under a splash, a PWM is learnt a piece at a time. */
enum vbyone_known {
	KNOWN_NOTHING,
	KNOWN_PERIOD,
	KNOWN_STEP,
	KNOWN_ALL,
};

struct vbyone_dimmer {
	struct device *dev;
	struct vbyone_pwm pwm;
	u32 lowest;
	u32 highest;
	u32 duty;		/* 0 while stopped */
	enum vbyone_known known;
	bool reaches_full;
	bool suspended;
	bool stale;
};

static u32 vbyone_middle_duty(const struct vbyone_dimmer *dimmer)
{
	return (dimmer->lowest + dimmer->highest) / 2;
}

static int vbyone_dimmer_find_top(struct vbyone_dimmer *dimmer)
{
	u32 middle = vbyone_middle_duty(dimmer);
	struct vbyone_pwm *pwm = &dimmer->pwm;
	struct pwm_state real;
	int ret;

	ret = vbyone_pwm_try(pwm, pwm->request, &real);
	if (!ret && real.period && vbyone_duty_of(&real) < (middle + VBYONE_DUTY_FULL) / 2) {
		/* That is still the old duty. */
		fsleep(DIV_ROUND_UP(pwm->period, NSEC_PER_USEC));
		ret = vbyone_pwm_try(pwm, pwm->request, &real);
	}
	if (!ret)
		dimmer->reaches_full = real.duty_cycle >= real.period;

	return ret;
}

/* Tries only legal duties, and only with 24 V on and BLON low. */
static int vbyone_dimmer_calibrate(struct vbyone_dimmer *dimmer)
{
	u32 middle = vbyone_middle_duty(dimmer);
	struct vbyone_pwm *pwm = &dimmer->pwm;
	struct pwm_state real;
	u32 from;
	int ret;

	/* A flat line does no harm, but not every controller gives it a period. */
	ret = vbyone_pwm_find_period(pwm, 0, &real);
	if (ret && ret != -ERANGE)
		return ret;

	ret = vbyone_pwm_find_period(pwm, middle, &real);
	if (ret)
		return ret;

	vbyone_pwm_assume_step(pwm, real.period ?: pwm->request);
	if (!real.period)
		return 0;

	/* Not from the duty that was read: asked for, that may be rounded down again. */
	from = vbyone_fraction(pwm->request, middle);

	return vbyone_pwm_find_step(pwm, from, real.duty_cycle, -1, from) ?:
	       vbyone_dimmer_find_top(dimmer);
}

/* The duty nearest to @duty that is @margin inside the limits of a partial one. */
static u32 vbyone_dimmer_partial_ns(struct vbyone_dimmer *dimmer, u32 duty, u32 margin)
{
	struct vbyone_pwm *pwm = &dimmer->pwm;
	u32 lowest, highest = pwm->period;

	/* Some drivers take the duty as a share of the period that was asked for. */
	lowest = vbyone_fraction(max(pwm->period, pwm->request), dimmer->lowest) + margin;
	if (dimmer->highest < VBYONE_DUTY_FULL) {
		highest = vbyone_fraction(min(pwm->period, pwm->request), dimmer->highest);
		highest -= min(highest, margin);
	}

	return min3(max(vbyone_fraction(pwm->period, duty), lowest), highest, pwm->request);
}

static bool vbyone_dimmer_is_full(struct vbyone_dimmer *dimmer, u32 duty)
{
	return duty == VBYONE_DUTY_FULL && dimmer->reaches_full;
}

static u32 vbyone_dimmer_duty_ns(struct vbyone_dimmer *dimmer, u32 duty)
{
	struct vbyone_pwm *pwm = &dimmer->pwm;

	if (!duty)
		return 0;
	if (vbyone_dimmer_is_full(dimmer, duty))
		return pwm->request;

	return vbyone_dimmer_partial_ns(dimmer, duty, pwm->step);
}

bool vbyone_dimmer_is_at(struct vbyone_dimmer *dimmer, u32 duty)
{
	struct vbyone_pwm *pwm = &dimmer->pwm;
	struct pwm_state state;

	if (dimmer->suspended)
		return !duty;
	if (dimmer->stale)
		return false;

	pwm_get_state(pwm->device, &state);

	return duty == dimmer->duty && state.enabled && state.polarity == pwm->polarity &&
	       state.period == pwm->request &&
	       state.duty_cycle == vbyone_dimmer_duty_ns(dimmer, duty);
}

static bool vbyone_duty_is_legal(const struct vbyone_dimmer *dimmer, u32 duty)
{
	return duty == VBYONE_DUTY_FULL || (duty >= dimmer->lowest && duty <= dimmer->highest);
}

/*
 * Calibrating would make a splash flicker. This goes as near to @duty as the
 * coarsest controller could, and moves one step inward from there.
 */
static int vbyone_dimmer_measure_lit(struct vbyone_dimmer *dimmer, u32 duty)
{
	struct vbyone_pwm *pwm = &dimmer->pwm;
	u32 middle = vbyone_middle_duty(dimmer);
	struct pwm_state real;
	u32 from, room;
	int move, ret;

	if (dimmer->known == KNOWN_NOTHING) {
		u32 above = duty + VBYONE_DUTY_FULL / VBYONE_FEWEST_STEPS;

		/* A period that comes out short makes a high duty higher still. */
		ret = vbyone_pwm_find_period(pwm, min(above, middle), &real);
		if (ret)
			return ret;

		vbyone_pwm_assume_step(pwm, real.period ?: pwm->request);
		dimmer->known = KNOWN_PERIOD;
	}

	room = vbyone_fraction(pwm->period, (dimmer->highest - dimmer->lowest) / 2);
	from = vbyone_dimmer_partial_ns(dimmer, duty, min(room, pwm->period / VBYONE_FEWEST_STEPS));
	ret = vbyone_pwm_try(pwm, from, &real);
	if (ret || !real.period)
		return ret;

	move = from < vbyone_fraction(pwm->period, middle) ? pwm->step : -pwm->step;

	return vbyone_pwm_find_step(pwm, from, real.duty_cycle, move, room - min(room, pwm->step));
}

/* Also checks each setting, for what measuring could not show. */
static int vbyone_dimmer_set_lit(struct vbyone_dimmer *dimmer, u32 duty)
{
	struct vbyone_pwm *pwm = &dimmer->pwm;
	struct pwm_state real;
	int ret;

	for (;;) {
		if (dimmer->known < KNOWN_STEP && !vbyone_dimmer_is_full(dimmer, duty)) {
			ret = vbyone_dimmer_measure_lit(dimmer, duty);
			if (ret)
				return ret;

			dimmer->known = KNOWN_STEP;
		}

		ret = vbyone_pwm_try(pwm, vbyone_dimmer_duty_ns(dimmer, duty), &real);
		if (ret || !real.period)
			return ret;

		if (!vbyone_period_is_legal(pwm, real.period)) {
			ret = vbyone_pwm_find_period(pwm, vbyone_duty_of(&real), &real) ?:
			      vbyone_pwm_try(pwm, vbyone_dimmer_duty_ns(dimmer, duty), &real);
			if (ret || !real.period)
				return ret;
		}

		if (vbyone_duty_is_legal(dimmer, vbyone_duty_of(&real)))
			return 0;

		/* A controller that reports an old duty must not drive the step up for ever. */
		if (vbyone_dimmer_is_full(dimmer, duty))
			dimmer->reaches_full = false;
		else if (pwm->step < pwm->period / VBYONE_FEWEST_STEPS)
			pwm->step = min(2 * pwm->step, pwm->period / VBYONE_FEWEST_STEPS);
		else
			return 0;
	}
}

int vbyone_dimmer_set(struct vbyone_dimmer *dimmer, u32 duty)
{
	struct vbyone_pwm *pwm = &dimmer->pwm;
	int ret;

	if (dimmer->stale) {
		ret = vbyone_pwm_disable(pwm);
		if (ret)
			return ret;

		dimmer->stale = false;
	}

	if (duty && !dimmer->duty && dimmer->known != KNOWN_ALL) {
		ret = vbyone_dimmer_calibrate(dimmer);
		if (ret) {
			vbyone_pwm_apply(pwm, 0);
			return ret;
		}
		dimmer->known = KNOWN_ALL;
	}

	if (duty && dimmer->known != KNOWN_ALL)
		ret = vbyone_dimmer_set_lit(dimmer, duty);
	else
		ret = vbyone_pwm_apply(pwm, vbyone_dimmer_duty_ns(dimmer, duty));
	if (!ret)
		dimmer->duty = duty;

	return ret;
}

/* When the last setting is sure to be on the pin. */
ktime_t vbyone_dimmer_settled_at(struct vbyone_dimmer *dimmer)
{
	return dimmer->pwm.settled_at;
}

u32 vbyone_dimmer_period_ns(struct vbyone_dimmer *dimmer)
{
	return dimmer->pwm.request;
}

bool vbyone_dimmer_is_inverted(struct vbyone_dimmer *dimmer)
{
	return dimmer->pwm.polarity != PWM_POLARITY_NORMAL;
}

/* Below 0 if the controller cannot tell. */
int vbyone_dimmer_boot_duty(struct vbyone_dimmer *dimmer)
{
	int duty = vbyone_pwm_read_duty(&dimmer->pwm);

	if (duty == -EOPNOTSUPP)
		dimmer->known = KNOWN_ALL;
	else if (duty < 0)
		dev_warn(dimmer->dev, "cannot read pwms: %pe\n", ERR_PTR(duty));

	return duty;
}

/* The boot loader's period is one that the controller is known to make. */
void vbyone_dimmer_adopt(struct vbyone_dimmer *dimmer, u32 duty)
{
	struct vbyone_pwm *pwm = &dimmer->pwm;
	u64 period = pwm_get_period(pwm->device);

	dimmer->duty = duty;
	if (!vbyone_period_is_legal(pwm, period))
		return;

	pwm->request = period;
	vbyone_pwm_assume_step(pwm, period);
	if (dimmer->known == KNOWN_NOTHING)
		dimmer->known = KNOWN_PERIOD;
}

/* Disables a stopped PWM, which then counts as stopped until vbyone_dimmer_resume(). */
void vbyone_dimmer_suspend(struct vbyone_dimmer *dimmer)
{
	dimmer->suspended = !vbyone_pwm_disable(&dimmer->pwm);
}

void vbyone_dimmer_resume(struct vbyone_dimmer *dimmer)
{
	dimmer->suspended = false;
}

/* Someone else may have set it. The PWM core drops a setting that it thinks is in force. */
void vbyone_dimmer_forget(struct vbyone_dimmer *dimmer)
{
	dimmer->stale = true;
}

struct vbyone_dimmer *vbyone_dimmer_get(struct device *dev,
					const struct vbyone_dimmer_limits *limits)
{
	struct vbyone_dimmer *dimmer = devm_kzalloc(dev, sizeof(*dimmer), GFP_KERNEL);
	int ret;

	if (!dimmer)
		return ERR_PTR(-ENOMEM);

	dimmer->dev = dev;
	dimmer->lowest = limits->lowest;
	dimmer->highest = limits->highest;
	dimmer->reaches_full = true;
	ret = vbyone_pwm_get(dev, &dimmer->pwm, limits->min_hz, limits->max_hz);

	return ret ? ERR_PTR(ret) : dimmer;
}
