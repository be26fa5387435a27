// SPDX-License-Identifier: GPL-2.0-only
/* The built-in converter as a backlight class device, and as a cooling device. */

#include <linux/backlight.h>
#include <linux/of.h>
#include <linux/thermal.h>

#include "panel-vbyone.h"
#include "vbyone-compat.h"

/* Each takes a tenth off the duty, and so off the converter's power. */
#define COOLING_STATES 10

static int vbyone_backlight_update(struct backlight_device *backlight)
{
	struct vbyone_panel *panel = bl_get_data(backlight);

	/*
	 * Not backlight_get_brightness(): that also goes dark when any fbdev is
	 * blanked, even another screen's. Our own blanking arrives through DRM.
	 */
	WRITE_ONCE(panel->want_level, backlight->props.power ? 0 : backlight->props.brightness);
	vbyone_kick(panel);

	return 0;
}

static int vbyone_backlight_actual(struct backlight_device *backlight)
{
	struct vbyone_panel *panel = bl_get_data(backlight);

	/* A read that follows a write sees what became of it. */
	flush_work(&panel->work);

	/*
	 * systemd-backlight reads this at boot and at shutdown, and writes it
	 * back. A 0 just because the display is off would leave it dim for good.
	 */
	if (READ_ONCE(panel->status.standby))
		return backlight->props.brightness;

	return READ_ONCE(panel->status.level);
}

static const struct backlight_ops vbyone_backlight_ops = {
	.update_status = vbyone_backlight_update,
	.get_brightness = vbyone_backlight_actual,
};

static int vbyone_cooling_get_max(struct thermal_cooling_device *cooling, unsigned long *state)
{
	*state = COOLING_STATES;

	return 0;
}

static int vbyone_cooling_get(struct thermal_cooling_device *cooling, unsigned long *state)
{
	struct vbyone_panel *panel = cooling->devdata;

	*state = READ_ONCE(panel->cooling_state);

	return 0;
}

static int vbyone_cooling_set(struct thermal_cooling_device *cooling, unsigned long state)
{
	struct vbyone_panel *panel = cooling->devdata;
	u32 duty;

	if (state > COOLING_STATES)
		return -EINVAL;

	if (state == panel->cooling_state)
		return 0;

	duty = VBYONE_FULL_DUTY / COOLING_STATES * (COOLING_STATES - state);
	WRITE_ONCE(panel->cooling_state, state);
	WRITE_ONCE(panel->level_limit, vbyone_duty_to_level(panel->desc->converter, duty));
	vbyone_kick(panel);

	return 0;
}

static const struct thermal_cooling_device_ops vbyone_cooling_ops = {
	.get_max_state = vbyone_cooling_get_max,
	.get_cur_state = vbyone_cooling_get,
	.set_cur_state = vbyone_cooling_set,
};

static int vbyone_cooling_register(struct vbyone_panel *panel)
{
	struct thermal_cooling_device *cooling;
	struct device *dev = panel->dev;
	char *type;

	if (!IS_ENABLED(CONFIG_THERMAL))
		return 0;

	type = devm_kasprintf(dev, GFP_KERNEL, "%s-backlight", dev_name(dev));
	if (!type)
		return -ENOMEM;

	cooling = devm_thermal_of_child_cooling_device_register(dev, dev->of_node, type, panel,
								&vbyone_cooling_ops);
	if (IS_ERR(cooling))
		return dev_err_probe(dev, PTR_ERR(cooling), "cannot register the cooling device\n");

	return 0;
}

/* Starts at @boot_duty if that is above 0. */
int vbyone_backlight_register(struct vbyone_panel *panel, int boot_duty)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = VBYONE_MAX_LEVEL,
	};
	struct device *dev = panel->dev;
	u32 level = VBYONE_MAX_LEVEL;

	of_property_read_u32(dev->of_node, "default-brightness-level", &level);
	if (level > VBYONE_MAX_LEVEL) {
		dev_warn(dev, "default-brightness-level is %u, above the top; using %u\n",
			 level, VBYONE_MAX_LEVEL);
		level = VBYONE_MAX_LEVEL;
	}

	if (boot_duty > 0)
		level = vbyone_duty_to_level(panel->desc->converter, boot_duty);

	props.brightness = level;
	panel->want_level = level;
	panel->backlight = devm_backlight_device_register(dev, dev_name(dev), dev, panel,
							  &vbyone_backlight_ops, &props);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight),
				     "cannot register the backlight\n");

	return vbyone_cooling_register(panel);
}
