// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order of the backlight's pins: 24 V, PWM, BLON, and the reverse. Another
 * order can damage the converter, so a step that fails holds up those after it.
 */

#include <linux/backlight.h>

#include "panel-vbyone.h"

/* 0 for dark. */
static unsigned int vbyone_wanted_level(struct vbyone_panel *panel)
{
	if (!panel->link.valid || !vbyone_due(panel, panel->fault.backoff.until))
		return 0;

	return min(READ_ONCE(panel->want_level), READ_ONCE(panel->level_limit));
}

static int vbyone_light_switch(struct vbyone_panel *panel, bool on)
{
	struct vbyone_light *light = &panel->light;
	int ret;

	if (vbyone_output_is(&light->enable, on))
		return 0;

	if (panel->desc->converter) {
		ret = vbyone_output_set(&light->enable, on);
	} else {
		ret = on ? backlight_enable(light->external) : backlight_disable(light->external);
		light->enable.known = !ret;
		if (!ret)
			light->enable.active = on;
	}

	/* Also after a failure, which may have moved the pin. */
	if (on)
		light->lit_at = ktime_get_boottime();
	else
		light->dark_at = ktime_get_boottime();

	return vbyone_failed(panel, &light->failures, ret,
			     on ? "switch the backlight on" : "switch the backlight off");
}

static int vbyone_light_set_pwm(struct vbyone_panel *panel, unsigned int level)
{
	struct vbyone_light *light = &panel->light;
	bool starts = !light->pwm.level;
	int ret;

	ret = vbyone_pwm_set(panel, level);
	if (starts || panel->delay_ms[VBYONE_LIGHT_TO_DUTY_CHANGE])
		light->pwm_at = light->pwm.settled_at;

	return vbyone_failed(panel, &light->failures, ret,
			     ret == -ERANGE ? "get a legal frequency from pwms" : "set the PWM");
}

static bool vbyone_duty_is_free(struct vbyone_panel *panel)
{
	return vbyone_elapsed(panel, panel->light.lit_at, VBYONE_LIGHT_TO_DUTY_CHANGE);
}

static int vbyone_light_down(struct vbyone_panel *panel)
{
	struct vbyone_light *light = &panel->light;
	int ret;

	ret = vbyone_light_switch(panel, false);
	if (ret || !panel->desc->converter)
		return ret;

	if (!vbyone_pwm_is_at(panel, 0)) {
		if (light->pwm.level && !vbyone_duty_is_free(panel))
			return 0;

		ret = vbyone_light_set_pwm(panel, 0);
		if (ret)
			return ret;
	}

	if (!vbyone_rail_is_ours(&light->rail) || !vbyone_due(panel, light->pwm.settled_at) ||
	    !vbyone_elapsed(panel, light->dark_at, VBYONE_BACKLIGHT_OFF))
		return 0;

	return vbyone_failed(panel, &light->failures, vbyone_rail_off(panel, &light->rail),
			     "switch backlight-supply off");
}

/* The earliest time for BLON, leaving the PWM aside. */
static ktime_t vbyone_light_time(struct vbyone_panel *panel)
{
	struct vbyone_light *light = &panel->light;
	ktime_t supplies_at = max(light->rail.on_at, panel->logic.rail.on_at);
	ktime_t time = vbyone_after(panel, panel->link.valid_at, VBYONE_VIDEO_TO_LIGHT);

	time = max(time, vbyone_after(panel, light->dark_at, VBYONE_BACKLIGHT_OFF));
	if (light->local_dimming.active)
		time = max(time, vbyone_after(panel, supplies_at, VBYONE_LOCAL_DIMMING));

	return time;
}

/* Where a new duty restarts the wait for BLON, a stream of writes must not put it off. */
static bool vbyone_new_duty_delays_light(struct vbyone_panel *panel)
{
	ktime_t settled_at = ktime_add_ns(ktime_get_boottime(), panel->light.pwm.request);

	return panel->delay_ms[VBYONE_LIGHT_TO_DUTY_CHANGE] &&
	       vbyone_after(panel, settled_at, VBYONE_PWM_TO_LIGHT) > vbyone_light_time(panel);
}

static int vbyone_converter_up(struct vbyone_panel *panel, unsigned int level)
{
	struct vbyone_light *light = &panel->light;
	int ret;

	/* After suspend the PWM is disabled, and 24 V could pull its pin high. */
	if (!light->pwm.level && !vbyone_pwm_is_at(panel, 0)) {
		ret = vbyone_light_set_pwm(panel, 0);
		if (ret)
			return ret;
	}

	ret = vbyone_rail_on(panel, &light->rail, 0);
	if (ret)
		return vbyone_failed(panel, &light->failures, ret, "switch backlight-supply on");

	if (!light->pwm.level) {
		if (!vbyone_elapsed(panel, light->rail.on_at, VBYONE_BACKLIGHT_POWER_TO_PWM))
			return 0;
	} else if (vbyone_pwm_is_at(panel, level) || !vbyone_duty_is_free(panel) ||
		   (!light->enable.active && vbyone_new_duty_delays_light(panel))) {
		return 0;
	}

	return vbyone_light_set_pwm(panel, level);
}

static int vbyone_light_up(struct vbyone_panel *panel, unsigned int level)
{
	struct vbyone_light *light = &panel->light;
	int ret;

	if (panel->desc->converter) {
		ret = vbyone_converter_up(panel, level);
		if (ret || !light->pwm.level)
			return ret;
	}

	/* A lock that could not be read keeps a panel lit, but does not light one. */
	if (vbyone_output_is(&light->enable, true) || panel->link.lock.stale ||
	    !vbyone_elapsed(panel, light->pwm_at, VBYONE_PWM_TO_LIGHT) ||
	    !vbyone_due(panel, vbyone_light_time(panel)))
		return 0;

	ret = vbyone_light_switch(panel, true);
	/* A held duty and the fault pin each have a wait that starts here. */
	if (!ret)
		vbyone_step_at(panel, light->lit_at);

	return ret;
}

/* Whether it reads the pin only as BLON rises, however short the load time is made. */
static bool vbyone_latches_local_dimming(struct vbyone_panel *panel)
{
	return panel->desc->delays[VBYONE_LOCAL_DIMMING].ms ||
	       panel->delay_ms[VBYONE_LOCAL_DIMMING];
}

static int vbyone_local_dimming_step(struct vbyone_panel *panel)
{
	struct vbyone_light *light = &panel->light;
	bool on = READ_ONCE(panel->want_local_dimming) && panel->logic.want_video &&
		  panel->logic.rail.held && !panel->halted;
	int ret;

	if (!light->local_dimming.gpio || vbyone_output_is(&light->local_dimming, on))
		return 0;

	/* Start again from the PWM. */
	if (vbyone_latches_local_dimming(panel) && !vbyone_output_is(&light->enable, false)) {
		ret = vbyone_light_switch(panel, false);
		if (ret)
			return ret;

		light->pwm_at = light->dark_at;
	}

	return vbyone_failed(panel, &light->failures, vbyone_output_set(&light->local_dimming, on),
			     "set local-dimming-gpios");
}

static bool vbyone_cannot_cool(struct vbyone_panel *panel)
{
	return panel->light.pwm.level > READ_ONCE(panel->level_limit) &&
	       panel->light.failures.count >= VBYONE_TRIES;
}

/* A backlight that is too hot must go off or dim, by whichever pin still works. */
static int vbyone_light_cool(struct vbyone_panel *panel, unsigned int level)
{
	int ret = vbyone_light_down(panel);

	if (!vbyone_output_is(&panel->light.enable, false) && vbyone_duty_is_free(panel))
		vbyone_light_set_pwm(panel, level);

	/* The failures are over, so light up again. */
	if (!ret)
		vbyone_step_at(panel, ktime_get_boottime());

	return ret;
}

int vbyone_light_step(struct vbyone_panel *panel)
{
	unsigned int level = vbyone_wanted_level(panel);
	int ret;

	if (level && vbyone_cannot_cool(panel))
		return vbyone_light_cool(panel, level);

	/* Going dark is tried at every chance, but lighting up can wait its turn. */
	if (level && !vbyone_due(panel, panel->light.failures.retry_at))
		return VBYONE_STILL_WAITING;

	if (level)
		return vbyone_local_dimming_step(panel) ?: vbyone_light_up(panel, level);

	/* The pin must go low for the logic's sake, whatever the converter does. */
	ret = vbyone_light_down(panel);

	return vbyone_local_dimming_step(panel) ?: ret;
}

bool vbyone_light_is_off(struct vbyone_panel *panel)
{
	struct vbyone_light *light = &panel->light;

	if (!vbyone_output_is(&light->enable, false))
		return false;

	return !panel->desc->converter || (vbyone_pwm_is_at(panel, 0) && !light->rail.held);
}
