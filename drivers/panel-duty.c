// SPDX-License-Identifier: GPL-2.0-only
/* Keeps each level's duty legal for the converter, however the PWM controller rounds. */

#include <linux/delay.h>

#include "panel-pwm.h"

static u32 vbyone_middle_duty(const struct vbyone_converter *converter)
{
	return (converter->min_percent + converter->max_partial_percent) * VBYONE_PERCENT / 2;
}

static int vbyone_pwm_find_top(struct vbyone_panel *panel)
{
	u32 middle = vbyone_middle_duty(panel->desc->converter);
	struct vbyone_pwm *pwm = &panel->light.pwm;
	struct pwm_state real;
	int ret;

	ret = vbyone_pwm_try(pwm, pwm->request, &real);
	if (!ret && real.period && vbyone_duty_of(&real) < (middle + VBYONE_FULL_DUTY) / 2) {
		/* That is still the old duty. */
		fsleep(DIV_ROUND_UP(pwm->period, NSEC_PER_USEC));
		ret = vbyone_pwm_try(pwm, pwm->request, &real);
	}
	if (!ret)
		pwm->reaches_full = real.duty_cycle >= real.period;

	return ret;
}

/* Tries only legal duties, and only with 24 V on and BLON low. */
static int vbyone_pwm_calibrate(struct vbyone_panel *panel)
{
	u32 middle = vbyone_middle_duty(panel->desc->converter);
	struct vbyone_pwm *pwm = &panel->light.pwm;
	struct pwm_state real;
	u32 from;
	int ret;

	/* A flat line does no harm, but not every controller gives it a period. */
	ret = vbyone_pwm_find_period(panel, 0, &real);
	if (ret && ret != -ERANGE)
		return ret;

	ret = vbyone_pwm_find_period(panel, middle, &real);
	if (ret)
		return ret;

	vbyone_pwm_assume_step(pwm, real.period ?: pwm->request);
	if (!real.period)
		return 0;

	/* Not from the duty that was read: asked for, that may be rounded down again. */
	from = vbyone_fraction(pwm->request, middle);

	return vbyone_pwm_find_step(pwm, from, real.duty_cycle, -1, from) ?:
	       vbyone_pwm_find_top(panel);
}

/* The duty nearest to @level that is @margin inside the limits of a partial one. */
static u32 vbyone_pwm_partial_ns(struct vbyone_panel *panel, unsigned int level, u32 margin)
{
	const struct vbyone_converter *converter = panel->desc->converter;
	struct vbyone_pwm *pwm = &panel->light.pwm;
	u32 duty, lowest, highest = pwm->period;

	/* Some drivers take the duty as a share of the period that was asked for. */
	lowest = vbyone_fraction(max(pwm->period, pwm->request),
				 converter->min_percent * VBYONE_PERCENT) + margin;
	if (converter->max_partial_percent < 100) {
		highest = vbyone_fraction(min(pwm->period, pwm->request),
					  converter->max_partial_percent * VBYONE_PERCENT);
		highest -= min(highest, margin);
	}
	duty = vbyone_fraction(pwm->period, vbyone_level_to_duty(converter, level));

	return min3(max(duty, lowest), highest, pwm->request);
}

static bool vbyone_pwm_is_full(struct vbyone_pwm *pwm, unsigned int level)
{
	return level == VBYONE_MAX_LEVEL && pwm->reaches_full;
}

static u32 vbyone_pwm_duty_ns(struct vbyone_panel *panel, unsigned int level)
{
	struct vbyone_pwm *pwm = &panel->light.pwm;

	if (!level)
		return 0;
	if (vbyone_pwm_is_full(pwm, level))
		return pwm->request;

	return vbyone_pwm_partial_ns(panel, level, pwm->step);
}

bool vbyone_pwm_is_at(struct vbyone_panel *panel, unsigned int level)
{
	struct vbyone_pwm *pwm = &panel->light.pwm;
	struct pwm_state state;

	if (pwm->suspended)
		return !level;

	pwm_get_state(pwm->device, &state);

	return level == pwm->level && state.enabled && state.polarity == pwm->polarity &&
	       state.period == pwm->request && state.duty_cycle == vbyone_pwm_duty_ns(panel, level);
}

static bool vbyone_duty_is_legal(const struct vbyone_converter *converter, u32 duty)
{
	return duty == VBYONE_FULL_DUTY ||
	       (duty >= converter->min_percent * VBYONE_PERCENT &&
		duty <= converter->max_partial_percent * VBYONE_PERCENT);
}

/*
 * Calibrating would make a splash flicker. This goes as near to @level as the
 * coarsest controller could, and moves one step inward from there.
 */
static int vbyone_pwm_measure_lit(struct vbyone_panel *panel, unsigned int level)
{
	const struct vbyone_converter *converter = panel->desc->converter;
	u32 percents = converter->max_partial_percent - converter->min_percent;
	struct vbyone_pwm *pwm = &panel->light.pwm;
	u32 middle = vbyone_middle_duty(converter);
	struct pwm_state real;
	u32 from, room;
	int move, ret;

	if (pwm->known == VBYONE_PWM_KNOWN_NOTHING) {
		u32 duty = vbyone_level_to_duty(converter, level) +
			   VBYONE_FULL_DUTY / VBYONE_FEWEST_STEPS;

		/* A period that comes out short makes a high duty higher still. */
		ret = vbyone_pwm_find_period(panel, min(duty, middle), &real);
		if (ret)
			return ret;

		vbyone_pwm_assume_step(pwm, real.period ?: pwm->request);
		pwm->known = VBYONE_PWM_KNOWN_PERIOD;
	}

	room = vbyone_fraction(pwm->period, percents * VBYONE_PERCENT / 2);
	from = vbyone_pwm_partial_ns(panel, level, min(room, pwm->period / VBYONE_FEWEST_STEPS));
	ret = vbyone_pwm_try(pwm, from, &real);
	if (ret || !real.period)
		return ret;

	move = from < vbyone_fraction(pwm->period, middle) ? pwm->step : -pwm->step;

	return vbyone_pwm_find_step(pwm, from, real.duty_cycle, move, room - min(room, pwm->step));
}

/* Also checks each setting, for what measuring could not show. */
static int vbyone_pwm_set_lit(struct vbyone_panel *panel, unsigned int level)
{
	const struct vbyone_converter *converter = panel->desc->converter;
	struct vbyone_pwm *pwm = &panel->light.pwm;
	struct pwm_state real;
	int ret;

	for (;;) {
		if (pwm->known < VBYONE_PWM_KNOWN_STEP && !vbyone_pwm_is_full(pwm, level)) {
			ret = vbyone_pwm_measure_lit(panel, level);
			if (ret)
				return ret;

			pwm->known = VBYONE_PWM_KNOWN_STEP;
		}

		ret = vbyone_pwm_try(pwm, vbyone_pwm_duty_ns(panel, level), &real);
		if (ret || !real.period)
			return ret;

		if (!vbyone_period_is_legal(panel, real.period)) {
			ret = vbyone_pwm_find_period(panel, vbyone_duty_of(&real), &real) ?:
			      vbyone_pwm_try(pwm, vbyone_pwm_duty_ns(panel, level), &real);
			if (ret || !real.period)
				return ret;
		}

		if (vbyone_duty_is_legal(converter, vbyone_duty_of(&real)))
			return 0;

		/* A controller that reports an old duty must not drive the step up for ever. */
		if (vbyone_pwm_is_full(pwm, level))
			pwm->reaches_full = false;
		else if (pwm->step < pwm->period / VBYONE_FEWEST_STEPS)
			pwm->step = min(2 * pwm->step, pwm->period / VBYONE_FEWEST_STEPS);
		else
			return 0;
	}
}

int vbyone_pwm_set(struct vbyone_panel *panel, unsigned int level)
{
	struct vbyone_pwm *pwm = &panel->light.pwm;
	int ret;

	if (level && !pwm->level && pwm->known != VBYONE_PWM_KNOWN_ALL) {
		ret = vbyone_pwm_calibrate(panel);
		if (ret) {
			vbyone_pwm_apply(pwm, 0);
			return ret;
		}
		pwm->known = VBYONE_PWM_KNOWN_ALL;
	}

	if (level && pwm->known != VBYONE_PWM_KNOWN_ALL)
		ret = vbyone_pwm_set_lit(panel, level);
	else
		ret = vbyone_pwm_apply(pwm, vbyone_pwm_duty_ns(panel, level));
	if (!ret)
		pwm->level = level;

	return ret;
}
