/* SPDX-License-Identifier: GPL-2.0-only */
/* What follows the encoder: any other bridges, and the panel at their end. */
#ifndef VBYONE_FRONT_CHAIN_H
#define VBYONE_FRONT_CHAIN_H

#include <linux/types.h>

struct device;
struct drm_bridge;
struct drm_panel;
struct vbyone_core;

struct vbyone_chain {
	struct drm_bridge *next;
	struct drm_panel *panel;
	struct vbyone_core *core;	/* NULL if another driver has the panel */
	struct device *dev;
	bool wraps_panel;		/* @next is DRM's bridge around the panel, and ours */
};

int vbyone_chain_claim(struct vbyone_chain *chain, bool fills_black);
int vbyone_chain_get(struct device *dev, struct vbyone_chain *chain, bool fills_black);

#endif
