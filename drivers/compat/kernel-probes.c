// SPDX-License-Identifier: GPL-2.0-only
/*
 * Not linked: each probe that compiles defines its HAVE_ macro in kernel-features.h.
 * Stable and vendor kernels take API changes from newer ones, so a version says little.
 *
 * An error counts against the probe on whose lines it is reported, so use no macro in one.
 */

#include <linux/backlight.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>
#include <linux/thermal.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

void HAVE_HRTIMER_SETUP(void)
{
	(void)hrtimer_setup;
}

void HAVE_VOID_PLATFORM_REMOVE(struct platform_driver *driver,
			       void (*remove)(struct platform_device *))
{
	driver->remove = remove;
}

void HAVE_DEVM_REGULATOR_GET_ENABLE(void)
{
	(void)devm_regulator_get_enable_optional;
}

void HAVE_BACKLIGHT_CONTROLS_DEVICE(const struct backlight_ops *ops)
{
	(void)ops->controls_device;
}

void HAVE_PWM_APPLY_MIGHT_SLEEP(void)
{
	(void)pwm_apply_might_sleep;
}

void HAVE_PWM_GET_STATE_HW(void)
{
	(void)pwm_get_state_hw;
}

void HAVE_PWM_GET_STATE_STATUS(struct pwm_chip *chip, struct pwm_state *state, int *status)
{
	*status = chip->ops->get_state(chip, chip->pwms, state);
}

void HAVE_CHILD_COOLING_DEVICE_REGISTER(void)
{
	(void)devm_thermal_of_child_cooling_device_register;
}

void HAVE_DRM_ATOMIC_COMMIT_ALLOC(void)
{
	(void)drm_atomic_commit_alloc;
}

void HAVE_DRM_OF_GET_PANEL_ORIENTATION(void)
{
	(void)drm_of_get_panel_orientation;
}

void HAVE_PANEL_GET_ORIENTATION(struct drm_panel *panel)
{
	(void)panel->funcs->get_orientation;
}

void HAVE_PANEL_BRIDGE_SET_ORIENTATION(void)
{
	(void)drm_panel_bridge_set_orientation;
}

void HAVE_OF_DRM_FIND_AND_GET_BRIDGE(void)
{
	(void)of_drm_find_and_get_bridge;
}

void HAVE_GPIO_DEVICE_FIND_BY_FWNODE(void)
{
	(void)gpio_device_find_by_fwnode;
}

void HAVE_BRIDGE_ATTACH_ENCODER(struct drm_bridge *bridge)
{
	bridge->funcs->attach(bridge, bridge->encoder, 0);
}

void HAVE_BRIDGE_STATE_IN_HOOKS(struct drm_bridge *bridge, struct drm_bridge_state *state)
{
	bridge->funcs->atomic_enable(bridge, state);
}

void HAVE_BRIDGE_CREATE_STATE(struct drm_bridge *bridge)
{
	bridge->funcs->atomic_create_state(bridge);
}
