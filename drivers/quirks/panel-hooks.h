/* SPDX-License-Identifier: GPL-2.0-only */
/* What front/panel.c calls. README.md has the rules. */
#ifndef VBYONE_QUIRKS_PANEL_HOOKS_H
#define VBYONE_QUIRKS_PANEL_HOOKS_H

#ifdef CONFIG_DRM_VBYONE_QUIRKS
#include "pipeline.h"
#include "polled-transmitter.h"
#include "restart.h"

struct vbyone_quirk_panel {
	struct drm_panel *panel;
	struct vbyone_core *core;
	void (*set_connector)(struct drm_panel *panel, struct device *connector);
	struct vbyone_pipeline pipeline;
	struct vbyone_display display;
	struct vbyone_polled polled;
	ktime_t prepare_at;
};

void vbyone_quirk_panel_add(struct vbyone_quirk_panel *quirks, struct drm_panel *panel,
			    struct vbyone_core *core,
			    void (*set_connector)(struct drm_panel *, struct device *));
void vbyone_quirk_panel_remove(struct vbyone_quirk_panel *quirks);
void vbyone_quirk_get_modes(struct vbyone_quirk_panel *quirks, struct drm_connector *connector);
void vbyone_quirk_prepare(struct vbyone_quirk_panel *quirks);
void vbyone_quirk_prepared(struct vbyone_quirk_panel *quirks, int error);
void vbyone_quirk_enable(struct vbyone_quirk_panel *quirks);
void vbyone_quirk_disable(struct vbyone_quirk_panel *quirks);
#else
struct vbyone_quirk_panel { };

#define vbyone_quirk_panel_add(...)
#define vbyone_quirk_panel_remove(...)
#define vbyone_quirk_get_modes(...)
#define vbyone_quirk_prepare(...)
#define vbyone_quirk_prepared(...)
#define vbyone_quirk_enable(...)
#define vbyone_quirk_disable(...)
#endif

#endif
