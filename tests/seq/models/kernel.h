/* SPDX-License-Identifier: GPL-2.0-only */
/* Enough of the kernel for the driver's table of panels, under a device tree that is empty. */
#ifndef VBYONE_TESTS_KERNEL_H
#define VBYONE_TESTS_KERNEL_H

#include <errno.h>

#include <linux/types.h>

#define u8 unsigned char
#define u16 unsigned short
#define U32_MAX 0xffffffffU

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define MODULE_DEVICE_TABLE(...)
#define DRM_MODE(...) 0

#define of_property_read_u32(...) (-EINVAL)
#define dev_err_probe(...) (-EINVAL)
#define dev_warn(...)

enum drm_mode_status { MODE_OK };

struct drm_display_mode {
	int vdisplay;
};

struct of_device_id {
	const char *compatible;
	const void *data;
};

#endif
