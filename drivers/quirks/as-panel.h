/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_QUIRKS_AS_PANEL_H
#define VBYONE_QUIRKS_AS_PANEL_H

#include <linux/types.h>

struct device;
struct drm_bridge;
struct drm_panel;

bool vbyone_source_takes_only_panels(struct device *dev);
struct drm_panel *vbyone_bridge_as_panel(struct device *dev, struct drm_bridge *bridge,
					 struct drm_panel *real);

#endif
