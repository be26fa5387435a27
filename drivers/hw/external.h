/* SPDX-License-Identifier: GPL-2.0-only */
/* An open cell's backlight, which has a driver of its own. */
#ifndef VBYONE_HW_EXTERNAL_H
#define VBYONE_HW_EXTERNAL_H

#include <linux/types.h>

struct backlight_device;
struct device;

struct vbyone_external {
	struct backlight_device *device;	/* NULL if the node names none */
	int user_power;				/* bl_power, as anyone else last set it */
	int power;				/* bl_power, as we last saw it */
	bool driven;
	bool on;
};

int vbyone_external_get(struct device *dev, struct vbyone_external *external);
int vbyone_external_set(struct vbyone_external *external, bool on);
bool vbyone_external_is_blank(struct vbyone_external *external);
bool vbyone_external_was_overruled(struct vbyone_external *external);

#endif
