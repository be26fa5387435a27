// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the waveform on the pin legal, however the PWM controller rounds.
 *
 * Dark is a duty of 0, not a disabled PWM: what that drives differs from one SoC
 * to the next.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "panel-vbyone.h"
#include "vbyone-compat.h"

/* What we assume of a controller until it has been measured: 8 bits. */
#define ASSUMED_STEPS 255
/* The coarsest that it can measure: 4 bits. */
#define FEWEST_STEPS 15
/* The period stays this fraction inside its limits, to leave room for rounding. */
#define PERIOD_MARGIN 128
/* The search for a legal period moves by this fraction, as many times. */
#define PERIOD_SEARCH 64

static struct vbyone_range vbyone_legal_periods(struct vbyone_panel *panel)
{
	const struct vbyone_range *hz = &panel->desc->converter->pwm_hz;

	return (struct vbyone_range){
		.min = NSEC_PER_SEC / hz->max,
		.max = DIV_ROUND_UP(NSEC_PER_SEC, hz->min),
	};
}

static u32 vbyone_fraction(u32 period, u32 duty)
{
	return div_u64((u64)period * duty, VBYONE_FULL_DUTY);
}

static void vbyone_pwm_assume_step(struct vbyone_pwm *pwm, u32 period)
{
	pwm->period = period;
	pwm->step = DIV_ROUND_UP(period, ASSUMED_STEPS);
}

int vbyone_pwm_get(struct vbyone_panel *panel)
{
	struct vbyone_range legal = vbyone_legal_periods(panel);
	struct vbyone_pwm *pwm = &panel->light.pwm;
	u32 room = (legal.max - legal.min) / 2;
	struct device *dev = panel->dev;
	struct pwm_state state;

	if (!device_property_present(dev, "pwms"))
		return dev_err_probe(dev, -EINVAL, "pwms is required\n");

	pwm->device = devm_pwm_get(dev, NULL);
	if (IS_ERR(pwm->device))
		return dev_err_probe(dev, PTR_ERR(pwm->device), "cannot get pwms\n");

	pwm_init_state(pwm->device, &state);
	pwm->polarity = state.polarity;
	pwm->request = clamp_t(u64, state.period,
			       legal.min + min(room, legal.min / PERIOD_MARGIN),
			       legal.max - min(room, legal.max / PERIOD_MARGIN));
	vbyone_pwm_assume_step(pwm, pwm->request);
	pwm->reaches_full = true;

	if (state.period < legal.min || state.period > legal.max)
		dev_warn(dev, "pwms has a period of %llu ns, outside %u to %u; using %u\n",
			 state.period, legal.min, legal.max, pwm->request);

	return 0;
}

static bool vbyone_period_is_legal(struct vbyone_panel *panel, u64 period)
{
	struct vbyone_range legal = vbyone_legal_periods(panel);

	return period >= legal.min && period <= legal.max;
}

static u32 vbyone_duty_of(const struct pwm_state *state)
{
	return mul_u64_u64_div_u64(min(state->duty_cycle, state->period), VBYONE_FULL_DUTY,
				   state->period);
}

/* A controller may make an inverted duty as the opposite normal one, and report that. */
static void vbyone_pwm_match_polarity(struct vbyone_pwm *pwm, struct pwm_state *state)
{
	if (state->polarity != pwm->polarity)
		state->duty_cycle = state->period - min(state->duty_cycle, state->period);
}

/* Below 0 if the controller cannot tell. */
int vbyone_pwm_boot_duty(struct vbyone_panel *panel)
{
	struct vbyone_pwm *pwm = &panel->light.pwm;
	struct pwm_state state = { };
	int ret;

	ret = pwm_get_state_hw(pwm->device, &state);
	if (ret == -EOPNOTSUPP)
		pwm->known = VBYONE_PWM_KNOWN_ALL;
	else if (ret)
		dev_warn(panel->dev, "cannot read pwms: %pe\n", ERR_PTR(ret));
	if (ret)
		return -ENODATA;

	if (!state.enabled || !state.period)
		return 0;

	vbyone_pwm_match_polarity(pwm, &state);

	return vbyone_duty_of(&state);
}

/* The boot loader's period is one that the controller is known to make. */
void vbyone_pwm_adopt(struct vbyone_panel *panel, unsigned int level)
{
	struct vbyone_pwm *pwm = &panel->light.pwm;
	u64 period = pwm_get_period(pwm->device);

	pwm->level = level;
	if (!vbyone_period_is_legal(panel, period))
		return;

	pwm->request = period;
	vbyone_pwm_assume_step(pwm, period);
	if (pwm->known == VBYONE_PWM_KNOWN_NOTHING)
		pwm->known = VBYONE_PWM_KNOWN_PERIOD;
}

/*
 * Some controllers refuse to suspend while enabled. Without 24 V nothing pulls
 * the pin up, so only an inverted one could turn active.
 */
void vbyone_pwm_suspend(struct vbyone_panel *panel)
{
	struct vbyone_pwm *pwm = &panel->light.pwm;
	struct pwm_state state;

	mutex_lock(&panel->lock);
	if (pwm->polarity == PWM_POLARITY_NORMAL && !vbyone_rail_is_on(&panel->light.rail)) {
		pwm_get_state(pwm->device, &state);
		state.enabled = false;
		pwm->suspended = !pwm_apply_might_sleep(pwm->device, &state);
	}
	mutex_unlock(&panel->lock);
}

static int vbyone_pwm_apply(struct vbyone_pwm *pwm, u32 duty_ns)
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
static int vbyone_pwm_try(struct vbyone_pwm *pwm, u32 duty_ns, struct pwm_state *real)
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

static int vbyone_pwm_find_period(struct vbyone_panel *panel, u32 duty, struct pwm_state *real)
{
	struct vbyone_range legal = vbyone_legal_periods(panel);
	struct vbyone_pwm *pwm = &panel->light.pwm;
	u32 first = pwm->request;
	unsigned int try;
	int ret = 0;

	for (try = 0; try < PERIOD_SEARCH; try++) {
		u32 move = DIV_ROUND_UP(pwm->request, PERIOD_SEARCH);

		ret = vbyone_pwm_try(pwm, vbyone_fraction(pwm->request, duty), real);
		if (ret)
			break;

		if (!real->period || vbyone_period_is_legal(panel, real->period))
			return 0;

		if (real->period < legal.min)
			pwm->request = min(pwm->request + move, legal.max);
		else
			pwm->request = max(pwm->request - move, legal.min);
	}

	pwm->request = first;

	return ret ?: -ERANGE;
}

/*
 * Asks for duties up to @reach away from @from, which the controller made into
 * @made. However it rounds, the first other duty that it makes is at least a
 * step away. Returns that distance, or 0 if none shows.
 */
static int vbyone_pwm_find_step(struct vbyone_pwm *pwm, u32 from, u32 made, int move, u32 reach)
{
	struct pwm_state real;
	int ret;

	for (; abs(move) <= min(reach, 2 * pwm->period / FEWEST_STEPS); move *= 2) {
		ret = vbyone_pwm_try(pwm, from + move, &real);
		if (ret || !real.period)
			return ret;

		if (real.duty_cycle != made)
			return abs((s64)real.duty_cycle - made);
	}

	return 0;
}

static u32 vbyone_middle_duty(const struct vbyone_converter *converter)
{
	return (converter->min_percent + converter->max_partial_percent) * VBYONE_PERCENT / 2;
}

/* Tries only legal duties, and only with 24 V on and BLON low. */
static int vbyone_pwm_calibrate(struct vbyone_panel *panel)
{
	struct vbyone_pwm *pwm = &panel->light.pwm;
	struct pwm_state real;
	int ret;

	/* A flat line does no harm, but not every controller gives it a period. */
	ret = vbyone_pwm_find_period(panel, 0, &real);
	if (ret && ret != -ERANGE)
		return ret;

	ret = vbyone_pwm_find_period(panel, vbyone_middle_duty(panel->desc->converter), &real);
	if (ret)
		return ret;

	vbyone_pwm_assume_step(pwm, real.period ?: pwm->request);
	if (!real.period || !real.duty_cycle)
		return 0;

	ret = vbyone_pwm_find_step(pwm, real.duty_cycle, real.duty_cycle, -1, real.duty_cycle);
	if (ret <= 0)
		return ret;

	pwm->step = ret;

	ret = vbyone_pwm_try(pwm, pwm->request, &real);
	if (!ret)
		pwm->reaches_full = real.duty_cycle >= real.period;

	return ret;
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
	struct pwm_state real, again;
	int move, step, ret;
	u32 from, room;

	if (pwm->known == VBYONE_PWM_KNOWN_NOTHING) {
		u32 duty = vbyone_level_to_duty(converter, level) + VBYONE_FULL_DUTY / FEWEST_STEPS;

		/* A period that comes out short makes a high duty higher still. */
		ret = vbyone_pwm_find_period(panel, min(duty, middle), &real);
		if (ret)
			return ret;

		vbyone_pwm_assume_step(pwm, real.period ?: pwm->request);
		pwm->known = VBYONE_PWM_KNOWN_PERIOD;
	}

	room = vbyone_fraction(pwm->period, percents * VBYONE_PERCENT / 2);
	from = vbyone_pwm_partial_ns(panel, level, min(room, pwm->period / FEWEST_STEPS));
	ret = vbyone_pwm_try(pwm, from, &real);
	if (ret || !real.period)
		return ret;

	move = from < vbyone_fraction(pwm->period, middle) ? pwm->step : -pwm->step;
	step = vbyone_pwm_find_step(pwm, from, real.duty_cycle, move, room - min(room, pwm->step));
	if (step <= 0)
		return step;

	/* One that reports the old duty until its period ends has shown no step. */
	ret = vbyone_pwm_try(pwm, from, &again);
	if (!ret && again.duty_cycle == real.duty_cycle)
		pwm->step = step;

	return ret;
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
		else if (pwm->step < pwm->period / FEWEST_STEPS)
			pwm->step = min(2 * pwm->step, pwm->period / FEWEST_STEPS);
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
