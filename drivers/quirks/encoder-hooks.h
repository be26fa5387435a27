/* SPDX-License-Identifier: GPL-2.0-only */
/* What front/bridge.c calls. README.md has the rules. */
#ifndef VBYONE_QUIRKS_ENCODER_HOOKS_H
#define VBYONE_QUIRKS_ENCODER_HOOKS_H

#include <drm/drm_bridge.h>

struct vbyone_core;

#ifdef CONFIG_DRM_VBYONE_QUIRKS
int vbyone_quirk_probe(struct drm_bridge *bridge, struct device *dev, struct drm_panel *panel,
		       struct vbyone_core *core, bool next_to_panel);
void vbyone_quirk_bridge_add(struct drm_bridge *bridge);
void vbyone_quirk_bridge_remove(struct drm_bridge *bridge);
void vbyone_quirk_attach(struct drm_bridge *bridge, bool switched);
int vbyone_quirk_atomic_check(struct drm_bridge *bridge, struct drm_crtc_state *crtc_state);
void vbyone_quirk_mode_set(struct drm_bridge *bridge, const struct drm_display_mode *mode,
			   const struct drm_display_mode *adjusted_mode);
#else
#define vbyone_quirk_bridge_add(...)
#define vbyone_quirk_bridge_remove(...)
#define vbyone_quirk_attach(...)
#define vbyone_quirk_mode_set NULL
#endif

#endif
