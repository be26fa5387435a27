/* SPDX-License-Identifier: GPL-2.0-only */
/* The fronts that every panel has. This is its device's driver data. */
#ifndef VBYONE_FRONTS_H
#define VBYONE_FRONTS_H

#include <linux/types.h>

struct attribute_group;
struct backlight_device;
struct device;
struct vbyone_announcer;
struct vbyone_core;
struct vbyone_panel;

struct vbyone_fronts {
	struct vbyone_core *core;
	struct vbyone_panel *panel;
	struct vbyone_announcer *announcer;
	struct backlight_device *backlight;	/* NULL for an open cell */
};

/* panel.c */
struct vbyone_panel *vbyone_panel_create(struct device *dev);
void vbyone_panel_add(struct vbyone_panel *panel, struct vbyone_core *core);
void vbyone_panel_remove(struct vbyone_panel *panel);
ssize_t vbyone_panel_show_connector(struct vbyone_panel *panel, char *buf);

/* backlight.c */
struct backlight_device *vbyone_backlight_register(struct device *dev, struct vbyone_core *core,
						   unsigned int splash_level);

/* sysfs.c */
extern const struct attribute_group *vbyone_groups[];
int vbyone_announcer_register(struct device *dev, struct vbyone_fronts *fronts);
void vbyone_skip_hours(struct vbyone_announcer *announcer);

#endif
