/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernels for the board alone. Build the drivers first. */
#ifndef BOARD_COMPAT_H
#define BOARD_COMPAT_H

#include <linux/backlight.h>

#include "../../../drivers/compat/kernel.h"
#include "board-features.h"

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON FB_BLANK_UNBLANK
#define BACKLIGHT_POWER_OFF FB_BLANK_POWERDOWN
#endif

#ifndef HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int count,
						  size_t private_size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + private_size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = count;
	return chip;
}

static inline void *pwmchip_get_drvdata(struct pwm_chip *chip)
{
	return chip + 1;
}
#endif

#ifndef HAVE_THERMAL_ZONE_DEVICE_PRIV
#define thermal_zone_device_priv(zone) ((zone)->devdata)
#endif

#include "board-backports.h"

#ifdef HAVE_GPIO_SET_STATUS
#define BOARD_GPIO_SET_RESULT int
#else
#define BOARD_GPIO_SET_RESULT void
#endif

#ifdef HAVE_CONST_BIN_ATTRIBUTE
#define BOARD_BIN_ATTRIBUTE const struct bin_attribute
#else
#define BOARD_BIN_ATTRIBUTE struct bin_attribute
#endif

#ifdef HAVE_I2C_PROBE_NEW
#define BOARD_I2C_PROBE probe_new
#else
#define BOARD_I2C_PROBE probe
#endif

#ifdef HAVE_SYSTEM_SLEEP_FLAGS
#define board_lock_system_sleep() lock_system_sleep()
#define board_unlock_system_sleep(flags) unlock_system_sleep(flags)
#else
#define board_lock_system_sleep() (lock_system_sleep(), 0)
#define board_unlock_system_sleep(flags) ((void)(flags), unlock_system_sleep())
#endif

#ifdef HAVE_DRM_DRIVER_DATE
#define BOARD_DRIVER_DATE .date = "0",
#else
#define BOARD_DRIVER_DATE
#endif

#if defined(HAVE_CLIENT_SETUP_HEADER)
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#define board_fbdev_setup(drm) drm_client_setup(drm, NULL)
#define BOARD_FBDEV_OPS DRM_FBDEV_SHMEM_DRIVER_OPS,
#elif defined(HAVE_FBDEV_SHMEM_HEADER)
#include <drm/drm_fbdev_shmem.h>
#define board_fbdev_setup(drm) drm_fbdev_shmem_setup(drm, 32)
#define BOARD_FBDEV_OPS
#else
#include <drm/drm_fb_helper.h>
#define board_fbdev_setup(drm) drm_fbdev_generic_setup(drm, 32)
#define BOARD_FBDEV_OPS
#endif

#endif
