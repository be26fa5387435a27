// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the panel over from the boot loader. A lit panel is kept as it is. In
 * any other state it is not wanted, so the sequencer switches it off in order.
 */

#include <linux/backlight.h>

#include "panel-vbyone.h"

static int vbyone_find_lit_converter(struct vbyone_panel *panel)
{
	struct vbyone_light *light = &panel->light;
	int duty;

	if (!vbyone_rail_is_on(&light->rail) ||
	    vbyone_gpio_read(panel->dev, light->enable.gpio, "backlight-enable") <= 0)
		return 0;

	duty = vbyone_pwm_boot_duty(panel);

	/* With only BLON to go by, it must be driven high and not just float there. */
	return duty < 0 && gpiod_get_direction(light->enable.gpio) ? 0 : duty;
}

/*
 * Returns 0 unless the panel is lit, and then its duty, or below 0 if that is not
 * known. It moves no pin, so that a probe that fails later leaves the splash alone.
 */
int vbyone_find_splash(struct vbyone_panel *panel)
{
	struct backlight_device *external = panel->light.external;
	int locked = vbyone_read_lock(panel);

	if (!locked || !vbyone_rail_is_on(&panel->logic.rail))
		return 0;

	if (panel->desc->converter)
		return vbyone_find_lit_converter(panel);

	return (external ? backlight_get_brightness(external) : locked) > 0 ? -ENODATA : 0;
}

static void vbyone_adopt_splash(struct vbyone_panel *panel, ktime_t now)
{
	struct vbyone_light *light = &panel->light;
	int local_dimming;

	panel->logic.want_power = true;
	panel->logic.want_video = true;
	panel->logic.splash = true;
	panel->link.valid = true;
	panel->link.valid_at = now;

	light->enable.active = true;
	light->enable.known = true;
	light->lit_at = now;
	light->pwm_at = now;
	if (panel->desc->converter)
		vbyone_pwm_adopt(panel, max(READ_ONCE(panel->want_level), 1U));

	local_dimming = vbyone_gpio_read(panel->dev, light->local_dimming.gpio, "local-dimming");
	light->local_dimming.active = local_dimming > 0;
	light->local_dimming.known = local_dimming >= 0;
	panel->want_local_dimming = light->local_dimming.active;

	/* A failure here is made good by the first transfer, or before power-off. */
	vbyone_output_set(&panel->logic.protect, true);
	vbyone_i2c_open(panel);
}

void vbyone_take_over(struct vbyone_panel *panel, bool splash)
{
	struct vbyone_logic *logic = &panel->logic;
	ktime_t now = ktime_get_boottime();

	mutex_lock(&panel->lock);

	vbyone_rail_adopt(&logic->rail);
	if (panel->desc->converter)
		vbyone_rail_adopt(&panel->light.rail);

	/* Whatever the boot loader did, it may have done it an instant ago. */
	if (logic->rail.held) {
		logic->lanes = VBYONE_LANES_PRESUMED;
		logic->lanes_at = now;
		logic->i2c_at = now;
	}

	if (splash && logic->rail.held)
		vbyone_adopt_splash(panel, now);

	mutex_unlock(&panel->lock);
}
