// SPDX-License-Identifier: GPL-2.0-only
/*
 * sysfs and any framebuffer can undo backlight_disable(), and nobody is told. So the
 * backlight is also marked as suspended, which neither of them clears. Its driver may
 * ignore that mark or clear it at resume, so the owner still has to look now and then.
 */

#include <linux/backlight.h>
#include <linux/device.h>

#include "external.h"

static void vbyone_external_release(void *data)
{
	struct vbyone_external *external = data;
	struct backlight_device *device = external->device;

	/* bl_power keeps it dark. */
	mutex_lock(&device->ops_lock);
	if (external->driven)
		device->props.state &= ~BL_CORE_SUSPENDED;
	mutex_unlock(&device->ops_lock);
}

/* Not drm_panel.backlight, which DRM would switch on with the video. */
int vbyone_external_get(struct device *dev, struct vbyone_external *external)
{
	struct backlight_device *device = devm_of_find_backlight(dev);

	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot get backlight\n");
	if (!device)
		return 0;

	external->device = device;
	external->power = device->props.power;

	return devm_add_action_or_reset(dev, vbyone_external_release, external);
}

static void vbyone_external_note_user(struct vbyone_external *external)
{
	int power = external->device->props.power;

	if (power != external->power)
		external->user_power = power;
	external->power = power;
}

/* A bl_power that the user has set outlasts both. */
int vbyone_external_set(struct vbyone_external *external, bool on)
{
	struct backlight_device *device = external->device;
	int ret;

	if (!device)
		return 0;

	mutex_lock(&device->ops_lock);
	vbyone_external_note_user(external);
	if (on && !external->user_power)
		device->props.state &= ~BL_CORE_SUSPENDED;
	else
		device->props.state |= BL_CORE_SUSPENDED;

	ret = on ? backlight_enable(device) : backlight_disable(device);
	if (external->user_power)
		device->props.power = external->user_power;
	if (external->user_power && on) {
		device->props.state &= ~BL_CORE_SUSPENDED;
		ret = backlight_update_status(device);
	}

	external->power = device->props.power;
	external->driven = true;
	external->on = on;
	mutex_unlock(&device->ops_lock);

	/* Some drivers return the brightness. */
	return min(ret, 0);
}

bool vbyone_external_is_blank(struct vbyone_external *external)
{
	return external->device && !backlight_get_brightness(external->device);
}

/*
 * Switches it off again if someone has asked for light since we did. Returns whether
 * it may be lit. A write that the mark has held back must not restart any wait.
 */
bool vbyone_external_was_overruled(struct vbyone_external *external)
{
	if (!external->driven || external->on || READ_ONCE(external->device->props.power))
		return false;

	return !backlight_is_blank(external->device) || vbyone_external_set(external, false);
}
