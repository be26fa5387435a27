/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sends the encoder module's calls of the core through pointers. The two modules are
 * promised to load and unload in either order, which a plain reference would not allow.
 *
 * The pointers do not hold the panel's module. They are good while a core is claimed,
 * because a device link unbinds the claimant before the panel.
 */
#ifndef VBYONE_QUIRKS_LATE_CORE_H
#define VBYONE_QUIRKS_LATE_CORE_H

#include "../core/core.h"
#include "../desc/desc.h"
#include "no-gate.h"

#ifdef CONFIG_DRM_VBYONE_QUIRKS
struct vbyone_late_core {
	void (*unclaim)(struct vbyone_core *core);
	void (*gate_attach)(struct vbyone_core *core, struct vbyone_gate *gate, bool open);
	void (*gate_detach)(struct vbyone_core *core);
	struct vbyone_signal *(*get_signal)(struct vbyone_core *core, struct device *transmitter);
	void (*follow)(struct vbyone_core *core, struct vbyone_signal *signal);
	void (*unfollow)(struct vbyone_core *core);
	int (*power_on)(struct vbyone_core *core);
	void (*video_off)(struct vbyone_core *core);
	void (*power_off)(struct vbyone_core *core);
	void (*expect_early_video)(struct vbyone_core *core);
	void (*get_status)(struct vbyone_core *core, struct vbyone_status *status);
	const struct vbyone_desc *(*get_desc)(struct vbyone_core *core);
	enum drm_mode_status (*mode_valid)(const struct vbyone_desc *desc, bool may_crop,
					   const struct drm_display_mode *mode);
	void (*extend_mode)(const struct vbyone_desc *desc, struct drm_display_mode *mode);
};

extern struct vbyone_late_core vbyone_late_core;

bool vbyone_quirk_wait_for_module(struct device *panel);
struct vbyone_core *vbyone_late_claim(struct device_node *panel, struct device *source,
				      bool fills_black);

#ifndef VBYONE_KEEP_REAL_NAMES
#define vbyone_claim vbyone_late_claim
#define vbyone_unclaim (vbyone_late_core.unclaim)
#define vbyone_gate_attach (vbyone_late_core.gate_attach)
#define vbyone_gate_detach (vbyone_late_core.gate_detach)
#define vbyone_get_signal (vbyone_late_core.get_signal)
#define vbyone_follow (vbyone_late_core.follow)
#define vbyone_unfollow (vbyone_late_core.unfollow)
#define vbyone_power_on (vbyone_late_core.power_on)
#define vbyone_video_off (vbyone_late_core.video_off)
#define vbyone_power_off (vbyone_late_core.power_off)
#define vbyone_expect_early_video (vbyone_late_core.expect_early_video)
#define vbyone_get_status (vbyone_late_core.get_status)
#define vbyone_get_desc (vbyone_late_core.get_desc)
#define vbyone_mode_valid (vbyone_late_core.mode_valid)
#define vbyone_extend_mode (vbyone_late_core.extend_mode)
#endif
#endif

#endif
