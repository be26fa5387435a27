// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order of the backlight's pins: 24 V, PWM, BLON, and the reverse. Another
 * order can damage the converter, so a step that fails holds up those after it.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "../hw/dimmer.h"
#include "../hw/pin.h"
#include "../hw/rail.h"
#include "light.h"

static_assert(VBYONE_FULL_DUTY == VBYONE_DUTY_FULL);

struct vbyone_light {
	struct vbyone_light_state state;
	struct vbyone_pass *pass;
	struct vbyone_rail *rail;
	struct vbyone_dimmer *dimmer;	/* NULL, as @rail is, with no converter */
	struct vbyone_output enable;	/* BLON, or the state of @external */
	struct vbyone_output local_dimming;
	struct backlight_device *external;
	ktime_t pwm_at;
	ktime_t unwanted_at;		/* KTIME_MAX while light is wanted */
	struct vbyone_failures failures;
};

static bool vbyone_pwm_is_at(struct vbyone_light *light, unsigned int level)
{
	return vbyone_dimmer_is_at(light->dimmer,
				   vbyone_level_to_duty(light->pass->desc->converter, level));
}

const struct vbyone_light_state *vbyone_light_state(struct vbyone_light *light)
{
	struct vbyone_light_state *state = &light->state;

	state->lit = light->enable.active;
	state->dark = vbyone_output_is(&light->enable, false);
	state->shines = state->lit &&
			(!light->external || backlight_get_brightness(light->external));
	state->off = state->dark && (!light->dimmer || (vbyone_pwm_is_at(light, 0) &&
							!vbyone_rail_is_held(light->rail)));
	state->local_dimming = light->local_dimming.active;
	state->inputs_low = !light->local_dimming.gpio ||
			    vbyone_output_is(&light->local_dimming, false);
	state->rested_at = light->rail ? vbyone_rail_rested_at(light->rail) : 0;

	return state;
}

bool vbyone_light_has_local_dimming(struct vbyone_light *light)
{
	return light->local_dimming.gpio;
}

struct vbyone_failures *vbyone_light_failures(struct vbyone_light *light)
{
	return &light->failures;
}

static int vbyone_light_failed(struct vbyone_light *light, int error, const char *action)
{
	return vbyone_failed(light->pass, &light->failures, error, action);
}

static int vbyone_light_switch(struct vbyone_light *light, bool on)
{
	int ret;

	if (vbyone_output_is(&light->enable, on))
		return 0;

	if (light->dimmer) {
		ret = vbyone_output_set(&light->enable, on);
	} else {
		ret = on ? backlight_enable(light->external) : backlight_disable(light->external);
		if (ret)
			vbyone_output_forget(&light->enable);
		else
			vbyone_output_adopt(&light->enable, on);
	}

	/* Also after a failure, which may have moved the pin. */
	if (on)
		light->state.lit_at = ktime_get_boottime();
	else
		light->state.dark_at = ktime_get_boottime();

	return vbyone_light_failed(light, ret,
				   on ? "switch the backlight on" : "switch the backlight off");
}

static int vbyone_light_set_pwm(struct vbyone_light *light, unsigned int level)
{
	struct vbyone_pass *pass = light->pass;
	int ret;

	ret = vbyone_dimmer_set(light->dimmer, vbyone_level_to_duty(pass->desc->converter, level));
	if (!light->state.level || pass->delay_ms[VBYONE_LIGHT_TO_DUTY_CHANGE])
		light->pwm_at = vbyone_dimmer_settled_at(light->dimmer);
	if (!ret)
		light->state.level = level;

	return vbyone_light_failed(light, ret, ret == -ERANGE ? "get a legal frequency from pwms" :
								"set the PWM");
}

static bool vbyone_duty_is_free(struct vbyone_light *light)
{
	return vbyone_elapsed(light->pass, light->state.lit_at, VBYONE_LIGHT_TO_DUTY_CHANGE);
}

/* A dark that is shorter than the supply's rest is over sooner if the supply stays on. */
static bool vbyone_may_cut_supply(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	struct vbyone_pass *pass = light->pass;

	return !vbyone_rail_is_switched(light->rail) ||
	       (vbyone_elapsed(pass, vbyone_rail_on_at(light->rail), VBYONE_BACKLIGHT_ON_OFF) &&
		(wish->level || !wish->may_return ||
		 vbyone_elapsed(pass, light->unwanted_at, VBYONE_BACKLIGHT_OFF_ON)));
}

static int vbyone_light_down(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	struct vbyone_pass *pass = light->pass;
	ktime_t again = KTIME_MAX;
	int ret;

	ret = vbyone_light_switch(light, false);
	if (ret || !light->dimmer)
		return ret;

	if (!vbyone_pwm_is_at(light, 0)) {
		if (light->state.level && !vbyone_duty_is_free(light))
			return 0;

		ret = vbyone_light_set_pwm(light, 0);
		if (ret)
			return ret;
	}

	if (!vbyone_rail_is_ours(light->rail) ||
	    !vbyone_due(pass, vbyone_dimmer_settled_at(light->dimmer)) ||
	    !vbyone_elapsed(pass, light->state.dark_at, VBYONE_BACKLIGHT_OFF) ||
	    !vbyone_may_cut_supply(light, wish))
		return 0;

	ret = vbyone_rail_off(light->rail, wish->may_lend, &again);
	vbyone_step_at(pass, again);

	return vbyone_light_failed(light, ret, "switch backlight-supply off");
}

/* The earliest time for BLON, leaving the PWM aside. */
static ktime_t vbyone_light_time(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	ktime_t supplies_at = max(light->rail ? vbyone_rail_on_at(light->rail) : 0, wish->power_at);
	struct vbyone_pass *pass = light->pass;
	ktime_t time = vbyone_after(pass, wish->video_at, VBYONE_VIDEO_TO_LIGHT);

	time = max(time, vbyone_after(pass, light->state.dark_at, VBYONE_BACKLIGHT_OFF));
	if (light->local_dimming.active)
		time = max(time, vbyone_after(pass, supplies_at, VBYONE_LOCAL_DIMMING));

	return time;
}

/* Where a new duty restarts the wait for BLON, a stream of writes must not put it off. */
static bool vbyone_new_duty_delays_light(struct vbyone_light *light,
					 const struct vbyone_light_wish *wish)
{
	ktime_t settled_at = ktime_get_boottime() + vbyone_dimmer_period_ns(light->dimmer);
	struct vbyone_pass *pass = light->pass;

	return pass->delay_ms[VBYONE_LIGHT_TO_DUTY_CHANGE] &&
	       vbyone_after(pass, settled_at, VBYONE_PWM_TO_LIGHT) > vbyone_light_time(light, wish);
}

static int vbyone_converter_up(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	struct vbyone_pass *pass = light->pass;
	ktime_t again = KTIME_MAX;
	int ret;

	/* After suspend the PWM is disabled, and 24 V could pull its pin high. */
	if (!light->state.level && !vbyone_pwm_is_at(light, 0)) {
		ret = vbyone_light_set_pwm(light, 0);
		if (ret)
			return ret;
	}

	ret = vbyone_rail_on(light->rail, pass->delay_ms[VBYONE_BACKLIGHT_STAGGER], &again);
	vbyone_step_at(pass, again);
	if (!vbyone_rail_is_held(light->rail))
		return vbyone_light_failed(light, ret, "switch backlight-supply on") ?:
		       VBYONE_STILL_WAITING;

	if (!light->state.level) {
		if (!vbyone_elapsed(pass, vbyone_rail_on_at(light->rail),
				    VBYONE_BACKLIGHT_POWER_TO_PWM))
			return 0;
	} else if (vbyone_pwm_is_at(light, wish->level) || !vbyone_duty_is_free(light) ||
		   (!light->enable.active && vbyone_new_duty_delays_light(light, wish))) {
		return 0;
	}

	return vbyone_light_set_pwm(light, wish->level);
}

static int vbyone_light_up(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	struct vbyone_pass *pass = light->pass;
	int ret;

	if (light->dimmer) {
		ret = vbyone_converter_up(light, wish);
		if (ret || !light->state.level)
			return ret;
	}

	if (vbyone_output_is(&light->enable, true) || !wish->may_light ||
	    !vbyone_elapsed(pass, light->pwm_at, VBYONE_PWM_TO_LIGHT) ||
	    !vbyone_due(pass, vbyone_light_time(light, wish)))
		return 0;

	ret = vbyone_light_switch(light, true);
	/* A held duty and the fault pin each have a wait that starts here. */
	if (!ret)
		vbyone_step_again(pass);

	return ret;
}

/* Whether it reads the pin only as BLON rises, however short the load time is made. */
static bool vbyone_latches_local_dimming(struct vbyone_pass *pass)
{
	return pass->desc->delays[VBYONE_LOCAL_DIMMING].ms || pass->delay_ms[VBYONE_LOCAL_DIMMING];
}

static int vbyone_local_dimming_step(struct vbyone_light *light,
				     const struct vbyone_light_wish *wish)
{
	/* With local dimming on, no datasheet promises that the PWM limits the power. */
	bool on = wish->local_dimming && wish->limit == VBYONE_MAX_LEVEL;
	int ret;

	if (!light->local_dimming.gpio || vbyone_output_is(&light->local_dimming, on))
		return 0;

	/* Start again from the PWM. Before 12 V goes, the pin must fall whatever BLON does. */
	if (vbyone_latches_local_dimming(light->pass) && wish->keeps_power &&
	    !vbyone_output_is(&light->enable, false)) {
		ret = vbyone_light_switch(light, false);
		if (ret)
			return ret;

		light->pwm_at = light->state.dark_at;
	}

	return vbyone_light_failed(light, vbyone_output_set(&light->local_dimming, on),
				   "set local-dimming-gpios");
}

/* A backlight that is too hot must go off or dim, by whichever pin still works. */
static int vbyone_light_cool(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	int ret = vbyone_light_down(light, wish);

	if (!vbyone_output_is(&light->enable, false) && vbyone_duty_is_free(light))
		vbyone_light_set_pwm(light, wish->level);

	ret = vbyone_local_dimming_step(light, wish) ?: ret;
	/* The failures are over, so light up again. */
	if (!ret)
		vbyone_step_again(light->pass);

	return ret;
}

static int vbyone_light_move(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	bool too_hot = light->state.level > wish->limit ||
		       (light->local_dimming.active && wish->limit < VBYONE_MAX_LEVEL);
	int ret;

	if (!wish->level) {
		ret = vbyone_light_down(light, wish);

		return vbyone_local_dimming_step(light, wish) ?: ret;
	}

	if (light->dimmer && too_hot && vbyone_keeps_failing(&light->failures))
		return vbyone_light_cool(light, wish);

	/* Going dark is tried at every chance, but lighting up can wait its turn. */
	if (!vbyone_due(light->pass, light->failures.retry_at))
		return VBYONE_STILL_WAITING;

	return vbyone_local_dimming_step(light, wish) ?: vbyone_light_up(light, wish);
}

void vbyone_light_step(struct vbyone_light *light, const struct vbyone_light_wish *wish)
{
	light->unwanted_at = wish->level ? KTIME_MAX :
			     min(light->unwanted_at, ktime_get_boottime());
	vbyone_step_done(light->pass, &light->failures, vbyone_light_move(light, wish));
}

/*
 * Some controllers refuse to suspend while enabled. A disabled one may leave the
 * pin active, which is harmless with BLON low unless 24 V is off. Then nothing
 * pulls the pin up, so only an inverted one could be.
 */
void vbyone_light_suspend(struct vbyone_light *light)
{
	if (light->dimmer &&
	    !(vbyone_dimmer_is_inverted(light->dimmer) && vbyone_rail_is_switched(light->rail)))
		vbyone_dimmer_suspend(light->dimmer);
}

void vbyone_light_resume(struct vbyone_light *light)
{
	if (light->dimmer)
		vbyone_dimmer_resume(light->dimmer);
}

/* Returns 0 unless it is lit, and then its duty, or below 0 if that is not known. */
int vbyone_light_find_splash(struct vbyone_light *light, bool locked)
{
	int duty;

	if (!light->dimmer)
		return (light->external ? backlight_get_brightness(light->external) > 0 : locked) ?
		       -ENODATA : 0;

	if (!vbyone_rail_is_on(light->rail) ||
	    vbyone_pin_read(light->pass->dev, light->enable.gpio, "backlight-enable") <= 0)
		return 0;

	duty = vbyone_dimmer_boot_duty(light->dimmer);

	/* With only BLON to go by, it must be driven high and not just float there. */
	return duty < 0 && gpiod_get_direction(light->enable.gpio) ? 0 : duty;
}

/* With a @splash_level of 0, the next step switches off whatever it finds on. */
void vbyone_light_adopt(struct vbyone_light *light, unsigned int splash_level)
{
	struct vbyone_pass *pass = light->pass;
	int local_dimming;

	if (light->rail)
		vbyone_rail_adopt(light->rail);
	if (!splash_level)
		return;

	vbyone_output_adopt(&light->enable, true);
	light->state.lit_at = ktime_get_boottime();
	light->pwm_at = light->state.lit_at;
	if (light->dimmer) {
		light->state.level = splash_level;
		vbyone_dimmer_adopt(light->dimmer,
				    vbyone_level_to_duty(pass->desc->converter, splash_level));
	}

	local_dimming = vbyone_pin_read(pass->dev, light->local_dimming.gpio, "local-dimming");
	if (local_dimming >= 0)
		vbyone_output_adopt(&light->local_dimming, local_dimming);
}

/* Someone else may have moved any of its pins. */
void vbyone_light_forget(struct vbyone_light *light)
{
	vbyone_output_forget(&light->enable);
	vbyone_output_forget(&light->local_dimming);
	if (light->dimmer) {
		vbyone_dimmer_forget(light->dimmer);
		vbyone_rail_forget(light->rail);
	}
}

/* Takes what a deferred probe can give back with no harm to a splash. */
struct vbyone_light *vbyone_light_get(struct vbyone_pass *pass)
{
	struct vbyone_light *light = devm_kzalloc(pass->dev, sizeof(*light), GFP_KERNEL);
	struct device *dev = pass->dev;
	int ret;

	if (!light)
		return ERR_PTR(-ENOMEM);

	light->pass = pass;
	if (pass->desc->converter) {
		light->rail = vbyone_rail_get(dev, "backlight", "backlight-supply",
					      pass->delay_ms[VBYONE_BACKLIGHT_OFF_ON], pass->waker);
		ret = PTR_ERR_OR_ZERO(light->rail) ?:
		      vbyone_pin_is_there(dev, "backlight-enable-gpios");
	} else {
		/* Not drm_panel.backlight, which DRM would switch on with the video. */
		light->external = devm_of_find_backlight(dev);
		ret = PTR_ERR_OR_ZERO(light->external);
		if (ret)
			dev_err_probe(dev, ret, "cannot get backlight\n");
	}

	if (!ret && pass->desc->has_local_dimming)
		ret = vbyone_pin_is_there(dev, "local-dimming-gpios");

	return ret ? ERR_PTR(ret) : light;
}

/* Only the PWM, which comes first, can still defer the probe. */
int vbyone_light_get_outputs(struct vbyone_light *light)
{
	const struct vbyone_converter *converter = light->pass->desc->converter;
	struct device *dev = light->pass->dev;
	int ret;

	if (converter) {
		const struct vbyone_dimmer_limits limits = {
			.min_hz = converter->pwm_hz.min,
			.max_hz = converter->pwm_hz.max,
			.lowest = converter->min_percent * VBYONE_PERCENT,
			.highest = converter->max_partial_percent * VBYONE_PERCENT,
		};

		light->dimmer = vbyone_dimmer_get(dev, &limits);
		ret = PTR_ERR_OR_ZERO(light->dimmer) ?:
		      vbyone_output_get(dev, &light->enable, "backlight-enable");
		if (ret)
			return ret;

		if (!light->enable.gpio)
			return dev_err_probe(dev, -EINVAL, "backlight-enable-gpios is required\n");
	}

	return light->pass->desc->has_local_dimming ?
	       vbyone_output_get(dev, &light->local_dimming, "local-dimming") : 0;
}
