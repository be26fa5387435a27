/* SPDX-License-Identifier: GPL-2.0-only */
/* What hw/rail.c calls. README.md has the rules. */
#ifndef VBYONE_QUIRKS_KEPT_SUPPLY_H
#define VBYONE_QUIRKS_KEPT_SUPPLY_H

#include <linux/types.h>

struct device;
struct regulator;

#ifdef CONFIG_DRM_VBYONE_QUIRKS
struct vbyone_quirk_supply {
	struct device *dev;
	struct device *provider;	/* a device link keeps it */
	const char *id;
	const char *property;
	const char *name;		/* the regulator's, or NULL */
	char key[64];
};

void vbyone_quirk_supply_init(struct vbyone_quirk_supply *supply, struct device *dev,
			      const char *id, const char *property);
void vbyone_quirk_keep_supply(struct vbyone_quirk_supply *supply, struct regulator *regulator);
void vbyone_quirk_take_supply(struct vbyone_quirk_supply *supply, bool *was_kept);
#else
struct vbyone_quirk_supply { };

#define vbyone_quirk_supply_init(...)
#define vbyone_quirk_keep_supply(...)
#define vbyone_quirk_take_supply(...)
#endif

#endif
