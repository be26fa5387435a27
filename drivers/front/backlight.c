// SPDX-License-Identifier: GPL-2.0-only
/* The built-in converter as a backlight class device, and as a cooling device. */

#include <linux/backlight.h>
#include <linux/of.h>
#include <linux/thermal.h>

#include "../compat/kernel.h"
#include "../core/core.h"
#include "../desc/desc.h"
#include "fronts.h"

/* Each takes a tenth off the duty, and so off the converter's power. */
#define COOLING_STATES 10

struct vbyone_cooling {
	struct vbyone_core *core;
	unsigned long state;
};

static int vbyone_backlight_update(struct backlight_device *backlight)
{
	/*
	 * Not backlight_get_brightness(): that also goes dark when any fbdev is
	 * blanked, even another screen's. Our own blanking arrives through DRM.
	 */
	vbyone_set_level(bl_get_data(backlight),
			 backlight->props.power ? 0 : backlight->props.brightness);

	return 0;
}

/* It must not wait: the backlight core holds a lock that a write needs. */
static int vbyone_backlight_actual(struct backlight_device *backlight)
{
	int level = vbyone_get_level(bl_get_data(backlight));

	/*
	 * systemd-backlight reads this at boot and at shutdown, and writes it
	 * back. A 0 just because the display is off would leave it dim for good.
	 */
	return level < 0 ? backlight->props.brightness : level;
}

static const struct backlight_ops vbyone_backlight_ops = {
	.update_status = vbyone_backlight_update,
	.get_brightness = vbyone_backlight_actual,
};

static int vbyone_cooling_get_max(struct thermal_cooling_device *device, unsigned long *state)
{
	*state = COOLING_STATES;

	return 0;
}

static int vbyone_cooling_get(struct thermal_cooling_device *device, unsigned long *state)
{
	struct vbyone_cooling *cooling = device->devdata;

	*state = READ_ONCE(cooling->state);

	return 0;
}

static int vbyone_cooling_set(struct thermal_cooling_device *device, unsigned long state)
{
	struct vbyone_cooling *cooling = device->devdata;
	struct vbyone_core *core = cooling->core;
	u32 duty;

	if (state > COOLING_STATES)
		return -EINVAL;

	if (state == cooling->state)
		return 0;

	duty = VBYONE_FULL_DUTY / COOLING_STATES * (COOLING_STATES - state);
	WRITE_ONCE(cooling->state, state);
	vbyone_set_limit(core, vbyone_duty_to_level(vbyone_get_desc(core)->converter, duty));

	return 0;
}

static const struct thermal_cooling_device_ops vbyone_cooling_ops = {
	.get_max_state = vbyone_cooling_get_max,
	.get_cur_state = vbyone_cooling_get,
	.set_cur_state = vbyone_cooling_set,
};

static int vbyone_cooling_register(struct device *dev, struct vbyone_core *core)
{
	struct thermal_cooling_device *device;
	struct vbyone_cooling *cooling;
	char *type;

	if (!IS_ENABLED(CONFIG_THERMAL))
		return 0;

	cooling = devm_kzalloc(dev, sizeof(*cooling), GFP_KERNEL);
	type = devm_kasprintf(dev, GFP_KERNEL, "%s-backlight", dev_name(dev));
	if (!cooling || !type)
		return -ENOMEM;

	cooling->core = core;
	device = devm_thermal_of_child_cooling_device_register(dev, dev->of_node, type, cooling,
							       &vbyone_cooling_ops);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot register the cooling device\n");

	return 0;
}

/* Starts at @splash_level if that is above 0. */
struct backlight_device *vbyone_backlight_register(struct device *dev, struct vbyone_core *core,
						   unsigned int splash_level)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = VBYONE_MAX_LEVEL,
	};
	struct backlight_device *backlight;
	u32 level = VBYONE_MAX_LEVEL;
	int ret;

	of_property_read_u32(dev->of_node, "default-brightness-level", &level);
	if (level > VBYONE_MAX_LEVEL) {
		dev_warn(dev, "default-brightness-level is %u, above the top; using %u\n",
			 level, VBYONE_MAX_LEVEL);
		level = VBYONE_MAX_LEVEL;
	}

	props.brightness = splash_level ?: level;
	vbyone_set_level(core, props.brightness);
	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, core,
						   &vbyone_backlight_ops, &props);
	if (IS_ERR(backlight))
		ret = dev_err_probe(dev, PTR_ERR(backlight), "cannot register the backlight\n");
	else
		ret = vbyone_cooling_register(dev, core);

	return ret ? ERR_PTR(ret) : backlight;
}
