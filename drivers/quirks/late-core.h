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
	typeof(vbyone_unclaim) *unclaim;
	typeof(vbyone_gate_attach) *gate_attach;
	typeof(vbyone_gate_detach) *gate_detach;
	typeof(vbyone_get_signal) *get_signal;
	typeof(vbyone_follow) *follow;
	typeof(vbyone_unfollow) *unfollow;
	typeof(vbyone_power_on) *power_on;
	typeof(vbyone_video_off) *video_off;
	typeof(vbyone_power_off) *power_off;
	typeof(vbyone_expect_early_video) *expect_early_video;
	typeof(vbyone_get_status) *get_status;
	typeof(vbyone_get_desc) *get_desc;
	typeof(vbyone_mode_valid) *mode_valid;
	typeof(vbyone_extend_mode) *extend_mode;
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
