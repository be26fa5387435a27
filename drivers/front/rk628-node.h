/* SPDX-License-Identifier: GPL-2.0-only */
/* The RK628's own node, as Rockchip's driver reads it. */
#ifndef VBYONE_FRONT_RK628_NODE_H
#define VBYONE_FRONT_RK628_NODE_H

#include <drm/drm_modes.h>

struct vbyone_desc;

struct vbyone_rk628_node {
	struct device_node *np;
	bool rgb_in;			/* else HDMI */
	struct drm_display_mode input;
	u32 input_flags;		/* DRM_BUS_FLAG_* */
	struct drm_display_mode output;
	u32 lanes;
	u32 sections;
	const char *format;
};

int vbyone_rk628_read_node(struct device *monitor, struct vbyone_rk628_node *node);
const struct vbyone_desc *vbyone_rk628_describe(struct device *panel,
						const struct vbyone_rk628_node *node,
						const struct vbyone_desc *desc);

#endif
