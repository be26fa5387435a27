// SPDX-License-Identifier: GPL-2.0-only
/* What only the board needs to know of the kernel, found as in drivers/vbyone-probes.c. */
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/pwm.h>
#include <linux/sysfs.h>
#include <linux/thermal.h>

#include <drm/drm_drv.h>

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
