// SPDX-License-Identifier: GPL-2.0-only
/* What only the board needs to know of the kernel, found as in drivers/compat/kernel-probes.c. */
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/pwm.h>
#include <linux/suspend.h>
#include <linux/sysfs.h>
#include <linux/thermal.h>

#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_plane.h>

void HAVE_PWMCHIP_ALLOC(void)
{
	(void)devm_pwmchip_alloc;
}

void HAVE_THERMAL_ZONE_DEVICE_PRIV(void)
{
	(void)thermal_zone_device_priv;
}

void HAVE_GPIO_SET_STATUS(struct gpio_chip *chip, int *status)
{
	*status = chip->set(chip, 0, 0);
}

void HAVE_CONST_BIN_ATTRIBUTE(struct bin_attribute *attr,
			      ssize_t (*read)(struct file *, struct kobject *,
					      const struct bin_attribute *, char *, loff_t, size_t))
{
	attr->read = read;
}

void HAVE_I2C_PROBE_NEW(struct i2c_driver *driver)
{
	(void)driver->probe_new;
}

void HAVE_DRM_DRIVER_DATE(struct drm_driver *driver)
{
	(void)driver->date;
}

void HAVE_PLANE_STATE_IN_HOOKS(struct drm_plane *plane, struct drm_plane_state *state)
{
	plane->helper_private->atomic_update(plane, state);
}

void HAVE_THERMAL_OF_ZONE_REGISTER(void)
{
	(void)devm_thermal_of_zone_register;
}

void HAVE_DEVM_PWMCHIP_ADD(void)
{
	(void)devm_pwmchip_add;
}

void HAVE_DEVM_I2C_ADD_ADAPTER(void)
{
	(void)devm_i2c_add_adapter;
}

void HAVE_DEVM_DRM_BRIDGE_ADD(void)
{
	(void)devm_drm_bridge_add;
}

void HAVE_DEVM_DRM_OF_GET_BRIDGE(void)
{
	(void)devm_drm_of_get_bridge;
}

void HAVE_SYSTEM_SLEEP_FLAGS(unsigned int *flags)
{
	*flags = lock_system_sleep();
}
